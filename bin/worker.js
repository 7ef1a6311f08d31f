require("./load.js").serveGroups(require("node:worker_threads"));
