/** Which shell runs a script where no setting says, and what the user is told of those that are skipped. */
import { describe, expect, test } from "vitest";
import { looksLikeWindows, needsPosixShell } from "../../src/hosts/windows.js";
import { expectRewrite, notesOn } from "./marked.js";

test.each([
  [".\\tools\\pack $dir", "windows"],
  ["pack.exe $dir", "windows"],
  ["copy $dir\\out x", "windows"],
  ['echo "$env:PATH"', "windows"],
  ["$version = git describe", "windows"],
  ["if ($a) { exit 1 }", "windows"],
  ["a | Out-File $log", "windows"],
  ["echo %CI_JOB_ID%", "windows"],
  ["if a; then b; fi", "posix"],
  ["make \\\n  all", "posix"],
  ["apk add git", "posix"],
  ["cd \\\nmkdir out", "either"],
  ["sed s/%VERSION%/2/ a", "either"],
  ["curl -H 'Set-Cookie: a' $url # C:\\tools", "either"],
  ['printf "$a\\nb"; wine pack.exe', "either"],
  ["pwsh -c 'Write-Host $env:A'", "either"],
  ["cat > a.ps1 <<END\nWrite-Host a\nEND", "either"],
  ['bash -c "if a; then b; fi"', "either"],
])("%j is for %s", (script, kind) => {
  expect([looksLikeWindows(script), needsPosixShell(script)]).toEqual([kind === "windows", kind === "posix"]);
});

describe("a workflow", () => {
  const PATH = ".github/workflows/ci.yml";
  const job = (settings, step = "") => `on: push\njobs:\n  a:\n    ${settings}\n    steps:\n      - ${step}run: `;

  test.each([
    [job("runs-on: [self-hosted, linux, windows-cross]")],
    [job("runs-on: ubuntu-to-win64")],
    [job("runs-on: {group: ubuntu-large}")],
    [job("runs-on: windows-latest", "shell: bash -leo pipefail {0}\n        ")],
    [job("runs-on: ${{ inputs.os }}", "if: runner.os == 'Linux' || runner.os == 'macOS'\n        ")],
    [job("runs-on: self-hosted", "shell: sudo bash -e {0}\n        ")],
  ])("%j is POSIX shell", (head) => {
    expectRewrite(PATH, `${head}cd «"»$HOME/a«"»\n`);
    expect(notesOn(PATH, `${head}cd a\n`)).toEqual([]);
  });

  test.each([
    [job("runs-on: [self-hosted, win, x64]"), "on Windows the default shell is PowerShell"],
    [job("runs-on: self-hosted"), "the runner may be Windows; `shell: bash` would settle it"],
    [job("runs-on: ubuntu-latest", 'shell: bash -c "python {0}"\n        '), "`shell:` names no known shell"],
  ])("%j is skipped, since %s", (head, reason) => {
    expectRewrite(PATH, `${head}cd $HOME/a\n`);
    expect(notesOn(PATH, `${head}cd a\n`)).toEqual([`1 step was left alone, since ${reason}`]);
  });

  test("skipped steps are counted, unless they name another language", () => {
    const text = `${job("runs-on: windows-latest")}a\n      - run: b\n      - {shell: pwsh, run: c}\n`;
    expect(notesOn(PATH, text)).toEqual([expect.stringMatching(/^2 steps were/)]);
  });

  test.each([["container: alpine:3\n    runs-on: ubuntu-latest"], ["runs-on: [self-hosted, freebsd]"]])(
    "%j gets no arrays, whatever its syntax",
    (settings) => expectRewrite(PATH, `${job(settings)}if [[ -n "\${CI:0:1}" ]]; then o="-n 1"; head $o a; fi\n`),
  );
});

test.each([
  ["a:\n  tags: [msvc]\n  script: cd $HOME/a\n", "the image or runner is named like Windows"],
  ["a:\n  script: cd $HOME/a\n  after_script: .\\clean\n", "the commands look like PowerShell or cmd"],
  ['a:\n  image: dockcross/windows-x64\n  script: cd «"»$HOME/a«"»\n', undefined],
  ['a:\n  tags: [windows]\n  script: [export A=1, cd «"»$HOME/a«"»]\n', undefined],
  ['a:\n  script: ["[[ -n a ]]", o="-n 1", head $o a]\n', undefined],
])("the GitLab job %j", (marked, reason) => {
  expectRewrite(".gitlab-ci.yml", marked);
  expect(notesOn(".gitlab-ci.yml", marked)).toEqual(reason ? [expect.stringContaining(reason)] : []);
});

test.each([
  ["FROM example/dotnet/framework/sdk AS a\nRUN cd $HOME/a\nFROM a\nRUN cd $HOME/a\n", 2],
  ["FROM a\nRUN cd $HOME/a\nRUN Invoke-WebRequest $url\n", 2],
  ["FROM a\nWORKDIR C:/app\nRUN cd $HOME/a\n", 1],
  ['FROM example/windows-mingw\nRUN cd «"»$HOME/a«"»\n', 0],
  ['FROM example/windows-builder\nRUN cd «"»$HOME/a«"»\nRUN apt-get update\n', 0],
  ['FROM example/servercore\nSHELL ["bash", "-c"]\nRUN cd «"»$HOME/a«"»\n', 0],
])("the Dockerfile %j has %i skipped", (marked, count) => {
  expectRewrite("Dockerfile", marked);
  expect(notesOn("Dockerfile", marked).map((note) => parseInt(note))).toEqual(count ? [count] : []);
});
