/** Signs of which shell runs a script, where no setting says. Much of PowerShell and cmd parses as POSIX shell. */

const WINDOWS_NAME =
  /windows|nanoserver|servercore|powershell|pwsh|msvc|visual-?studio|(?<![a-z])(win(32|64|1[01]|20\d\d)?|vs20\d\d)(?![a-z\d])/i;
/** `linux-to-win64` is named for where it runs, and then for what it builds. */
const STARTS_WITH_UNIX = /^"?(linux|ubuntu|debian|fedora|macos)(?!.*wsl)/i;
const WINDOWS_IMAGE = /windows|nanoserver|servercore|ltsc\d|dotnet[/-]framework|microsoft\/(iis|aspnet)\b/i;
/** Such an image runs on Linux, and only builds for Windows. */
const CROSS_BUILDER = /cross|mingw|wine/i;

/** Comments, quoted text and here-documents, which may hold any language. */
const NOT_CODE = /\\["']|(?<!\S)#.*|'[^']*'|"(?:[^"\\]|\\[^])*"|<<-?\s*["']?(\w+)[^]*?(?:\n\s*\1$|(?![^]))/gm;
const COMMAND_START = String.raw`(?:^|[;&|(])[ \t]*`;

function commands(pattern: RegExp): RegExp {
  return new RegExp(`${COMMAND_START}(?:${pattern.source})`, `m${pattern.flags}`);
}

const WINDOWS_SIGNS = [
  // Cmdlets, and PowerShell's own syntax.
  commands(/(Write|Invoke|Get|Set|New|Remove|Copy|Move|Expand|Start|Add|Test|Import|Install|Out|Join)-[A-Z][A-Za-z]+/),
  commands(/\$\w+[ \t]*=[ \t]|(if|foreach)[ \t]*\(.{0,200}\)[ \t]*\{/),
  /\$\{?env:\w|\$(LASTEXITCODE|PSScriptRoot)\b/i,
  // What only Windows runs.
  commands(
    /[\w./-]+\.(exe|bat|cmd|ps1)(?!\S)|(choco|msbuild|powershell|xcopy|robocopy|setx|cmd \/[cs]|if (not )?exist)\s/i,
  ),
  // `C:\tools`, `.\tools` and `$HOME\tools`
  /(?<![^\s=])([A-Za-z]:|\.\.?)\\\w|\$\{?\w+\}?\\[A-Za-z]{2}/,
  // Any other `%NAME%` is as likely a placeholder for `sed`.
  /%(CI_\w+|PATH|CD|TEMP|ERRORLEVEL|USERPROFILE|APPDATA|PROGRAMFILES)%(?![/|])|%\w+%\\\w/i,
];
/** PowerShell expands it in double quotes too. */
const QUOTED_ENVIRONMENT = /^"[^]*(?<!\\)\$\{?env:\w/i;

/** Each is an error in PowerShell and in cmd. */
const POSIX_SIGNS = [
  commands(/(fi|done|esac)[ \t]*($|[;&|<>)])|export \w+=|set -[a-z]*[eux]|(sudo )?(apt|apt-get|apk|dnf|yum) /),
  // A continued line. To `cd` and its like, a lone backslash is the root of the drive.
  /(?<!\b(?:cd|chdir|dir|ls|pushd))[ \t]\\\r?\n[ \t]*\S/i,
];

/** For a runner's label or tag. */
export function namesWindows(name: string): boolean {
  return WINDOWS_NAME.test(name) && !STARTS_WITH_UNIX.test(name);
}

export function isWindowsImage(image: string): boolean {
  return WINDOWS_IMAGE.test(image) && !CROSS_BUILDER.test(image);
}

function codeOf(script: string): string {
  return script.replace(NOT_CODE, (text) => (QUOTED_ENVIRONMENT.test(text) ? "$env:quoted" : "''"));
}

export function looksLikeWindows(script: string): boolean {
  const code = codeOf(script);
  return WINDOWS_SIGNS.some((sign) => sign.test(code));
}

export function needsPosixShell(script: string): boolean {
  const code = codeOf(script);
  return POSIX_SIGNS.some((sign) => sign.test(code));
}

/** Why the scripts that one shell runs are not taken for POSIX shell, if so. What would fail on Windows outweighs any name. */
export function windowsDoubt(scripts: readonly string[], isNamedWindows: boolean): string | undefined {
  const isSuspect = isNamedWindows || scripts.some(looksLikeWindows);
  if (!isSuspect || scripts.some(needsPosixShell)) return undefined;
  return isNamedWindows ? "the image or runner is named like Windows" : "the commands look like PowerShell or cmd";
}
