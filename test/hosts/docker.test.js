import { describe, expect, test } from "vitest";
import { rewrite } from "../../src/index.js";
import { expectRewrite, findingsIn } from "./marked.js";

describe("a Dockerfile", () => {
  test.each([
    [
      "flags, continuations, comments and blank lines",
      `FROM a
run --mount=type=cache,target=$HOME/c \\
    --network=none cd «"»$HOME/a«"»\\  
  # cd $HOME/b

  && cd «"»$HOME/\\
c«"»
`,
    ],
    [
      "other instructions and the JSON form",
      `FROM a
WORKDIR $HOME/a
COPY $HOME/a b
RUN ["cd", "$HOME/a"]
RUN [ -d «"»$HOME/a«"» ]
CMD cd $HOME/a
ONBUILD RUN cd $HOME/a
`,
    ],
    [
      "the escape directive",
      `# escape=\`
FROM a
RUN cd «"»$HOME/a«"» \`
  # comment
  && echo \\; «"»$HOME/b«"»
`,
    ],
    ["a Windows image", "FROM example/windows/servercore\nRUN cd $HOME/a\n"],
    [
      "SHELL, which a later stage inherits",
      `FROM a AS base
SHELL ["pwsh", "-Command"]
RUN cd $HOME/a
FROM base
RUN cd $HOME/a
FROM b
RUN o="-n 1"; head $o «"»$HOME/a«"»
SHELL ["/bin/bash", "-o", "pipefail", "-c"]
RUN o=‹"›«(»-n 1‹"›«)»; head ‹$o›«"\${o[@]}"» a
`,
    ],
    [
      "variables of the stage",
      `ARG FILE="a.txt b.txt"
FROM a AS base
ENV CONFIG_FILE a.txt b.txt
ENV A=x LOG_FILE="$CONFIG_FILE"
ARG FILE
RUN cat $CONFIG_FILE $LOG_FILE $FILE «"»$A«"»
ENV CONFIG_FILE=c
RUN cat «"»$CONFIG_FILE«"» $LOG_FILE
FROM base
RUN cat $LOG_FILE
FROM b
RUN cat «"»$LOG_FILE«"»
`,
    ],
    [
      "an ARG that may become a list",
      `FROM a
ARG EXTRA=
ARG PACKAGES=curl
RUN install $EXTRA $PACKAGES
`,
    ],
    [
      "here-documents that are the script",
      `FROM a
RUN <<EOF
# comment \\
cd «"»$HOME/a«"»
EOF
RUN --network=none <<-"END"
	cd «"»$HOME/b«"»
	END
RUN << EOF
#!/usr/bin/env bash
o=‹"›«(»-n 1‹"›«)»
head ‹$o›«"\${o[@]}"» a
EOF
RUN <<EOF
#!/usr/bin/env python3
print($HOME/a)
EOF
`,
    ],
    [
      "here-documents that are data",
      `FROM a
RUN cat <<A >«"»$HOME/a«"» && cat <<B
RUN cd $HOME/b
A
cd $HOME/c
B
COPY <<EOF /x
RUN cd $HOME/d
EOF
RUN echo $((1 << 2)) «"»$HOME/e«"»
`,
    ],
    [
      "text in quotes that looks like a here-document",
      `FROM a
RUN echo "use cat <<END \\
  or 'cat << END'" «"»$HOME/a«"» '<<B'
RUN cat <<END
<<B
END
RUN cd «"»$HOME/b«"»
`,
    ],
    ["a form feed", 'FROM a\n\f\nRUN cd «"»$HOME/a«"» \\\n\f\n  «"»$HOME/b«"»\n'],
    [
      "an ARG without a value, or outside its scope, is empty",
      `ARG A_DIR=/a B_DIR=/b
FROM a
ARG B_DIR C_DIR
RUN mkdir out ‹$A_DIR $B_DIR $C_DIR›«\${A_DIR:+"$A_DIR"} "$B_DIR" \${C_DIR:+"$C_DIR"}»
`,
    ],
    [
      "a prefix that is empty by default gets no guard",
      `FROM a
ARG STAGE=""
ENV COPY=$STAGE
RUN rm -rf "$STAGE"/var/cache/* "$COPY"/tmp/* "‹$STAGE›«\${STAGE:?}»"/* "‹$OTHER›«\${OTHER:?}»"/tmp/*
`,
    ],
    [
      "a stage that a variable chooses",
      `ARG BASE=base-one
FROM a AS base-one
ENV A_FILE="a.txt b.txt"
SHELL ["bash", "-c"]
FROM a AS base-two
FROM a AS other
SHELL ["pwsh", "-c"]
FROM base-$TARGETARCH
RUN cat $A_FILE «"»$B_FILE«"»; o="-n 1"; head $o a
FROM $BASE
RUN cat $A_FILE
`,
    ],
    [
      "silencing comments",
      `FROM a
# shmod-disable-next-line
RUN true \\
&& cd $HOME/a
# hadolint ignore=DL3003,SC2086
RUN cd $HOME/b
RUN cd «"»$HOME/c«"» \\
  # shmod-disable-next-line quote-expansions
  && cd $HOME/d \\
  && cd «"»$HOME/e«"»
`,
    ],
  ])("%s", (_, marked) => expectRewrite("Dockerfile", marked));

  test("no fix is proved, since the image is not read", () => {
    expect(findingsIn("Dockerfile", "FROM a\nENV APP_DIR=/app\nRUN tool $APP_DIR\n")).toMatchObject([
      { basis: "presumed" },
    ]);
  });

  test("a finding names the line of its evidence", () => {
    expect(findingsIn("Containerfile", 'FROM a\n\nENV X="-a -b"\nRUN true \\\n  && ls $X\n')).toMatchObject([
      { line: 5, column: 9, message: expect.stringContaining("line 3") },
    ]);
  });

  test.each([
    ["Dockerfile", "FROM a\nRUN a\n  && b\n", /^3:3: unknown instruction `&&`/],
    ["Dockerfile", "FROM a\n{{ if .x }}\nRUN a\n", /template \(`\{\{` at line 2\)/],
    ["Dockerfile", "FROM a\nRUN cat <<END\n END\n", /^2:9: no line `END` ends this here-document/],
    ["Dockerfile.j2", "FROM a\n", /template \(its name ends in \.j2\)/],
  ])("%s with %j is refused", (path, text, message) => {
    expect(() => rewrite(text, { path })).toThrow(message);
  });
});
