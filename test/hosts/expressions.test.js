/** A `${{ }}` moves only if the variable keeps its value, and nothing runs that as code. */
import { expect, test } from "vitest";
import { rewrite } from "../../src/index.js";

const TITLE = "${{ github.event.issue.title }}";
const BODY = "${{ github.event.issue.body }}";

function rewritten(script, settings = "") {
  const text = `on: {workflow_dispatch: {inputs: {a: {}, b: {}, tag: {required: true}, packages: {default: a b}}}}
env: {TOP: $HOME/a, GITHUB_REF: "\${{ inputs.tag }}"}
jobs:
  a:
    runs-on: ubuntu-latest
    steps:
      - run: |
          ${script.replaceAll("\n", "\n          ")}
        ${settings}
`;
  const { output, findings } = rewrite(text, { path: ".github/workflows/ci.yml" });
  const own = findings.filter(({ transform }) => transform === "workflow-expressions");
  return { output, findings: own };
}

test.each([
  [`python3 - <<'END'\nprint("${TITLE}")\nEND`, "`python3`"],
  [`node -e "console.log('${TITLE}')"`, "`node`"],
  [`docker run a /bin/sh -ec 'echo ${TITLE}'`, "`sh`"],
  [`echo "puts '${TITLE}'" | ruby`, "`ruby`"],
  [`ssh -p 22 host echo "${TITLE}"`, "`ssh`"],
  [`sed -i "s/a/${TITLE}/" a.txt`, "`sed`"],
  [`awk -F, '/${TITLE}/' a.txt`, "`awk`"],
  [`jq --arg a b '.a = "${TITLE}"'`, "`jq`"],
  [`eval "$(echo "${TITLE}")"`, "`eval`"],
  [`cat > a.py <<END\nprint("${TITLE}")\nEND`, "`a.py`"],
  [`[[ "${TITLE}" -eq 3 ]]`, "`[[ -eq ]]`"],
  [`a="${TITLE}"; b="x$a"; python -c "print('$b')"`, "`python`"],
  [`a='${TITLE}'; echo $((a + 1))`, "arithmetic"],
  [`declare -i a="${TITLE}"`, "arithmetic"],
  [`a="${TITLE}"; echo "\${b[$a]}"`, "arithmetic"],
  [`printf -v "${TITLE}" a`, "`printf`"],
  [`echo "A=${BODY}" >> "$GITHUB_ENV"`, '`"$GITHUB_ENV"`'],
])("%j stays, since %s reads it", (script, reader) => {
  expect(rewritten(script).findings).toMatchObject([
    { level: "manual", fixed: false, message: expect.stringContaining(`still be read as code, by ${reader}`) },
  ]);
});

test.each([
  `python3 -c 'import sys' "${TITLE}"`,
  `echo "${TITLE}" | python3 check.py`,
  `echo "${TITLE}" | bash -c cat`,
  `ssh host -p "${TITLE}" true`,
  `sed -e s/a/b/ "${TITLE}"`,
  `awk -v a="${TITLE}" '{ print a }'`,
  `jq --arg a "${TITLE}" '.a = $a'`,
  `[ "${TITLE}" -eq 3 ]`,
  `eval "$a"; a="${TITLE}"`,
  `echo "A=${TITLE}" >> "$GITHUB_ENV"`,
  `IFS=,; echo "${TITLE}"`,
  'echo "${{ fromJSON(inputs.a).name }} ${{ github.event.commits[0].message }} ${{ github.event.ref }}"',
])("in %j it is data, and moves", (script) => {
  expect(rewritten(script).findings).toMatchObject([{ fixed: true }]);
});

test.each([
  ['echo "${{ github.event }}"', /object/],
  ['echo "${{ github.event.issue.user }}"', /object/],
  ['echo "${{ github.event.issue.labels.*.name }}"', /object/],
  ['echo "${{ fromJSON(inputs.a) }}"', /object/],
  ["echo '${{ toJSON(github) }}'", /too large/],
  ["echo '${{ toJSON(github.event.commits) }}'", /too large/],
  ["IFS=$'\\n'; install ${{ inputs.packages }}", /IFS/],
  ["echo \"${{ format('$HOME/{0}', inputs.a) }}\"", /expand/],
  [". ./strict; install ${{ inputs.packages }}", /IFS/],
  ['echo "${{ inputs.a || env.TOP }}"', /expand/],
  ["echo \"${{ format('{0}/{1}', env.TOP, inputs.a) }}\"", /expand/],
  [`echo "${TITLE}"`, /drop its variables/, 'shell: bash -c "sudo bash {0}"'],
  [`echo "${TITLE}"`, /drop its variables/, "shell: env -i bash {0}"],
])("%j would lose its value: %s", (script, reason, settings) => {
  expect(rewritten(script, settings).findings).toMatchObject([{ fixed: false, reason: expect.stringMatching(reason) }]);
});

test.each([
  ['. ./settings; echo "${{ inputs.tag }}"', 'echo "$STEP_INPUT_TAG"', 'env: {VERSION: "${{ inputs.tag }}"}'],
  ['echo "${{ env.GITHUB_REF }}"', 'echo "$INPUT_TAG"'],
  ["ls ${{ inputs.a }}${{ inputs.b }} c", 'ls ${INPUT_A:+"$INPUT_A"}${INPUT_B:+"$INPUT_B"} c'],
])("%j becomes %j", (script, wanted, settings) => {
  expect(rewritten(script, settings).output).toContain(wanted);
});
