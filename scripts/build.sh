# shellcheck shell=bash disable=SC2154 # The caller sets $root and $scratch.
# Release builds that leave no MSBuild node or compiler server running.

program=$root/artifacts/eto/eto

export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE=1 MSBUILDDISABLENODEREUSE=1
export DOTNET_CLI_USE_MSBUILD_SERVER=0 TESTINGPLATFORM_TELEMETRY_OPTOUT=1

require_sdk() {
  local advice='Install the .NET 10 SDK from https://dotnet.microsoft.com/download and try again.' sdks
  command -v dotnet >/dev/null || fail "dotnet is not on PATH. $advice"
  sdks=$(dotnet --list-sdks)
  grep -q '^10\.' <<<"$sdks" || fail "No .NET 10 SDK is installed (found: ${sdks:-none}). $advice"
  # A built program looks for the runtime only in the standard places and here.
  export DOTNET_ROOT=${DOTNET_ROOT:-$(sed -n 's|^10\..*\[\(.*\)/sdk\]$|\1|p' <<<"$sdks" | tail -n 1)}
}

# The compiler server gets a name that nobody else connects to, so it can end with the job.
run_dotnet() {
  pushd "$root" >/dev/null || exit
  if ! run_job dotnet "$@" --configuration Release --verbosity quiet --nologo "-p:SharedCompilationId=eto-run-$$" \
    >"$scratch/build.log" 2>&1; then
    awk '!seen[$0]++' "$scratch/build.log" >&2
    fail "dotnet $1 failed. Its output is above."
  fi
  popd >/dev/null || exit
}

build() {
  say "Building $1"
  run_dotnet build "$1"
}

# Folders count too, because deleting a file changes only its folder.
program_is_current() {
  local stamp=$root/artifacts/eto/.built inputs=() input
  for input in "$root"/{src,migrations,docs/specs,*.props,global.json}; do
    [[ ! -e $input ]] || inputs+=("$input")
  done
  [[ -x $program && -e $stamp ]] &&
    [[ -z $(find "${inputs[@]}" \( -name bin -o -name obj \) -prune -o -newer "$stamp" \
      \( -type f -o ! -exec test -d {}/obj \; \) -print -quit) ]]
}

# Published beside the old build and then swapped in, because overwriting the files of a running daemon would crash it.
build_program() {
  ! program_is_current || return 0
  say "Building eto (the first time takes a minute or two)"
  local next=$root/artifacts/eto.$$
  on_exit remove_unfinished_program
  mkdir -p "$next"
  touch "$next/.built"
  run_dotnet publish src/EtoDaemon --output "artifacts/eto.$$"
  rm -rf "$root/artifacts/eto"
  mv "$next" "$root/artifacts/eto"
}

remove_unfinished_program() {
  rm -rf "$root/artifacts/eto.$$"
}
