# shellcheck shell=bash
# Sourced by the scripts beside it. Sets java_home and java_version for a Java 25 or newer that has the tool named in $1.

is_java_25() {
  # Bash 3.2 and later ones agree on a pattern only if it is in a variable.
  local line pattern='^JAVA_VERSION="([0-9]+)'
  [[ -x $1/bin/$2 && -r $1/release ]] || return 1
  while IFS= read -r line; do
    if [[ $line =~ $pattern ]]; then
      java_version=${BASH_REMATCH[1]}
      ((java_version >= 25))
      return
    fi
  done <"$1/release"
  return 1
}

find_jdk() {
  local on_path link
  if [[ -n ${HYPERHULL_JAVA_HOME:-} ]]; then
    java_home=$HYPERHULL_JAVA_HOME
    is_java_25 "$java_home" "$1" && return
  else
    for java_home in "${JAVA_HOME:-}" "${JAVA_HOME:-}/Contents/Home" {"${HOME:-}",}/Library/Java/JavaVirtualMachines/*/Contents/Home \
      {/opt/homebrew,/usr/local}/opt/openjdk*/libexec/openjdk.jdk/Contents/Home /usr/lib/jvm/* /usr/java/* /opt/java/* \
      "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*; do
      is_java_25 "$java_home" "$1" && return
    done
    if on_path=$(command -v "$1"); then
      # Before macOS 12.3, readlink has no -f.
      while link=$(readlink "$on_path"); do
        [[ $link == /* ]] && on_path=$link || on_path=${on_path%/*}/$link
      done
      java_home=${on_path%/bin/*}
      is_java_25 "$java_home" "$1" && return
    fi
  fi
  echo "hyperhull: no JDK 25 or newer was found; install one, or point JAVA_HOME or HYPERHULL_JAVA_HOME at it." >&2
  exit 3
}
