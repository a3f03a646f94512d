# shellcheck shell=bash
# Completes commands and options from parpath's own help, so it cannot fall behind it.
_parpath() {
  local typed=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words=
  if ((COMP_CWORD == 1)) && [[ $typed != -* ]]; then
    words=$("$1" --help | sed -n '/^[A-Z].* .*:$/,/^$/s/^  \([a-z+-]*\) .*/\1/p')
  elif [[ $typed == -* ]]; then
    words=$("$1" "${COMP_WORDS[@]:1:COMP_CWORD > 1}" --help | sed -n 's/^  \(-h,\)\?\(--[a-z-]*\).*/\2/p')
  elif [[ $previous == --platform ]]; then
    words=$("$1" platforms 2>/dev/null | cut -d ' ' -f 1)
  elif [[ $previous == --algorithm || $previous == --termination ]]; then
    words=$("$1" algorithms | sed -n "s/^$previous \([a-z-]*\).*/\1/p")
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$typed")
}
complete -o default -F _parpath parpath
