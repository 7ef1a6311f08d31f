import { describe, expect, test } from "vitest";
import { rewrite } from "../../src/index.js";
import { execute, isInstalled } from "../support/shell.js";
import { expectRewrite, findingsIn, sidesOf } from "./marked.js";

const CASES = [
  [
    "prefixes and continued lines",
    `all:
	@-+for f in *.txt; do \\
		cat «"»$$f«"»; \\
	done
`,
  ],
  ["a recipe after a semicolon", 'all: ; @args «"»$$HOME/a«"» # not make\'s comment\n'],
  [
    "what make expands stays outside the quotes",
    `X = a b
all:
	args «"»$$HOME«"»/$(X) \${X}/«"»$$HOME«"» $@ "$(X)"
`,
  ],
  [
    "make goes on a variable's name",
    `X = ME
all:
	args $$HO$(X)/a $\${HO$(X)}/b $$$(X)
`,
  ],
  [
    "a quiet prefix before a keyword",
    `V_AT = @
all:
	$(V_AT)for f in *.txt; do cat «"»$$f«"»; done
`,
  ],
  [
    "a loop over plain words",
    `A = a.txt
B = $(A) b.txt
all:
	for f in $(B); do args «"»$$f«"»; done
`,
  ],
  [
    "a loop over quoted pairs",
    `PAIRS = "a b" "c d"
all:
	for p in $(PAIRS); do args $$p; done
`,
  ],
  [
    "an exported list",
    `export SOURCE_FILE = a.txt
SOURCE_FILE += b.txt
all:
	cat $$SOURCE_FILE
`,
  ],
  [
    "a variable that is not exported",
    `TAG_NAME = a
all:
	args ‹$$TAG_NAME›«$\${TAG_NAME:+"$$TAG_NAME"}» b
`,
  ],
  [
    "a list that comes from make",
    `FILES = a.txt b.txt
all:
	file="$(FILES)"; cat $$file
`,
  ],
  [
    "a hole that sets or reads the shell's variables",
    `SHELL = bash
SETUP = file="a.txt b.txt"
SHOW = args $$o
all:
	$(SETUP); cat $$file
	o="-a -b"; args $$o; $(SHOW)
`,
  ],
  [
    "each line has its own shell",
    `all:
	o="-n 1"; args a
	cd «"»$$HOME/..«"» 2>/dev/null; args $$CFLAGS
`,
  ],
  [
    "one shell for all lines",
    `.ONESHELL:
all:
	@file="a.txt b.txt"
	if true; then
	  -cat $$file
	  args «"»$$HOME/a«"»
	fi
`,
  ],
  [
    "conditionals under .ONESHELL",
    `.ONESHELL:
all:
ifndef X
	file="a.txt b.txt"
else
	file=a.txt
endif
	cat $$file
`,
  ],
  [
    "arrays under bash",
    `SHELL := /usr/bin/env bash
all:
	opts=‹"›«(»-n 1‹"›«)»; head ‹$$opts›«"$\${opts[@]}"» a.txt
`,
  ],
  [
    "no arrays if bash is not certain",
    `ifdef X
SHELL := /bin/bash
endif
all:
	opts="-n 1"; head $$opts a.txt
`,
  ],
  [
    "another recipe prefix",
    `.RECIPEPREFIX = >
all:
> args a \\
>   «"»$$HOME/a«"»
`,
  ],
  [
    "conditionals and comments in a recipe",
    `all:
	args a

# comment
ifeq (a,a)
	args «"»$$HOME/a«"»
endif
`,
  ],
  [
    "an indented assignment is no recipe",
    `X = 1
ifdef X
	Y = $$HOME/a $$HOME/b
endif
all:
	args '$(Y)'
`,
  ],
  [
    "calls of the shell function",
    `A := $(strip $(shell args «"»$$HOME/a«"» \\
  «"»$$HOME/b«"»)) # $(shell args $$HOME/c)
B = \${shell args «"»$$HOME/d«"»}
all:
	args '$(A) $(B) $(shell args «"»$$HOME/e«"»)' «"»$$HOME/f«"»
`,
  ],
  [
    "a canned recipe",
    `define show
@args «"»$$HOME«"»/$(1)
args «"»$$HOME/b«"»
endef
all:
	$(call show,a b)
`,
  ],
  [
    "a define that is evaluated",
    `define rule
$(1):
	args «"»$$$$HOME/a«"» $$@ $$(X) $$HOME/b
endef
X = c d
$(eval $(call rule,all))
`,
  ],
  [
    "a define that is text",
    `define TEXT
cd $$HOME/a
endef
export TEXT
all:
	echo "$$TEXT"
`,
  ],
  [
    "a define that is used in two ways",
    `define both
args $$HOME/a
endef
all:
	$(both)
	echo '$(both)'
`,
  ],
  [
    "blanks at the end of a value",
    `export A_FILE = a.txt # comment
export B_FILE = b.txt# comment
all:
	cat $$A_FILE «"»$$B_FILE«"»
`,
  ],
  [
    "an exported define",
    `export define A_FILE
a.txt
b.txt
endef
all:
	cat $$A_FILE
`,
  ],
  [
    "what another make or an eval is given",
    `all:
	$(eval export B_FILE = a.txt b.txt)
	$(MAKE) -f $(MAKEFILE_LIST) show A_FILE="a.txt b.txt"
show:
	cat $$A_FILE $$B_FILE
`,
  ],
  [
    "a variable as a prefix",
    `V = @
all:
	$(V)file="a.txt b.txt"; cat $$file
	$V$(if $(X),,@)cd «"»$$PWD«"»
	$(UNSET)export a=1 file="a.txt b.txt"; cat $$file
`,
  ],
  [
    "a canned recipe in quotes, or in a function that adds some",
    `define one
args $$HOME/a
endef
define two
args $$HOME/b
endef
define three
args «"»$$HOME/c«"»
endef
say = echo "$(1)"
all:
	echo "a && $(one)"
	$(call say,a && $(two))
	echo "'" && $(foreach x,a,true; $(three))
`,
  ],
  [
    "a canned recipe that reads its caller's variable",
    `define show
cat $$file
endef
all:
	file="a.txt b.txt"; $(show)
`,
  ],
  [
    "an assignment of a command's output",
    `A != args «"»$$HOME/a«"» \\
  «"»$$HOME/b«"» # $$HOME/c
\f
all:
	echo '$(A)'
`,
  ],
  [
    "a comment above a rule",
    `# shmod-disable-next-line
all: other
	args $$HOME/a
other:
	@# shellcheck disable=SC2086
	args $$HOME/b
	args «"»$$HOME/c«"»
`,
  ],
];

describe("a makefile", () => {
  test.each(CASES)("%s", (_, marked) => expectRewrite("Makefile", marked));

  test.runIf(isInstalled("make")).each(CASES)("%s, and make does the same", (_, marked) => {
    const { before, after } = sidesOf(marked);
    const run = (text) => execute({ Makefile: text }, "rm my*.txt; make -s -f ../scripts/Makefile", "sh");
    expect(run(before)).toMatchObject({ status: 0, stdout: expect.stringMatching(/./) });
    expect(run(after)).toEqual(run(before));
  });

  test.each([
    [
      "another language",
      `SHELL = python3
all:
	print($$HOME/a)
`,
    ],
    [
      "another language for a prerequisite",
      `all: SHELL := pwsh
all: other
other:
	cd $$HOME/a
`,
    ],
    [
      "a comment for the file",
      `all:
	cd $$HOME/a
# shmod-disable-file
`,
    ],
  ])("is left alone with %s", (_, text) => expectRewrite("Makefile", text));

  test("findings have its lines and columns, and show what make expands", () => {
    const [finding] = findingsIn("Makefile", "all:\n\t@true; \\\n\tcd $$(dirname $(X))/a\n");
    expect(finding).toMatchObject({ line: 3, column: 5, basis: "presumed" });
    expect(finding.message).toContain("`$(dirname $(X))`");
  });

  test.each([
    ["all:\n    echo hi\n", /^2:1: not a rule/],
    ["define X\nall:\n", /^1:1: this `define` has no `endef`/],
    ["\nifdef X\nall:\n", /^2:1: this conditional has no `endif`/],
    ["endif\n", /^1:1: `endif` without a conditional/],
    ["{% if x %}\nall:\n", /template \(`\{%` at line 1\)/],
  ])("%j is refused", (text, message) => {
    expect(() => rewrite(text, { path: "Makefile" })).toThrow(message);
  });
});
