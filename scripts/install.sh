# shellcheck shell=bash
# Installs missing Debian packages.

missing_packages=''

# need PACKAGE FILE...: notes the package unless one of the files (a program on PATH, or a path with wildcards) exists.
need() {
  local package=$1 file
  shift
  for file in "$@"; do
    if [[ $file == /* ]]; then
      ! compgen -G "$file" >/dev/null || return 0
    else
      ! command -v "$file" >/dev/null || return 0
    fi
  done
  [[ "$missing_packages " == *" $package "* ]] || missing_packages+=" $package"
}

need_postgres() {
  need postgresql '/usr/lib/postgresql/*/bin/initdb' initdb
  need procps ps
}

need_rabbitmq() {
  need rabbitmq-server /usr/lib/rabbitmq/bin/rabbitmq-server rabbitmq-server
  need procps ps
}

install_missing() {
  [[ -n $missing_packages ]] || return 0
  command -v apt-get >/dev/null || fail "Please install these, named here as on Debian:$missing_packages"
  local as_root=env
  if ((EUID != 0)); then
    as_root=sudo
    command -v sudo >/dev/null || fail "Packages are missing. As root, run: apt-get install$missing_packages"
  fi

  say "Installing with apt:$missing_packages"
  # shellcheck disable=SC2086,SC2154 # One word for each package; the caller sets $root and $scratch.
  if ! $as_root bash "$root/scripts/apt-install" $missing_packages >"$scratch/apt.log" 2>&1; then
    tail -n 20 "$scratch/apt.log" >&2
    fail "The packages could not be installed. As root, try: apt-get update && apt-get install$missing_packages"
  fi
  missing_packages=''
}
