# Bash completion for igusa(1). Commands, flags and formats are read from --help, so
# they cannot go stale.

_igusa() {
  local program=${1/#\~/$HOME} current=$2 previous=$3 words=
  # Bash splits --format=json at the equals sign.
  [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
  [[ $current == = ]] && current=

  local commands command= word
  commands=$("$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z-]*\) .*/\1/p')
  for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    if [[ -z $command && $'\n'$commands$'\n' == *$'\n'"$word"$'\n'* ]]; then command=$word; fi
  done

  case $previous in
    --input)
      compopt -o filenames 2> /dev/null
      mapfile -t COMPREPLY < <(compgen -f -- "$current")
      return
      ;;
    --format)
      words='text json csv latex gp sage magma dot svg'
      [[ $command ]] && words=$("$program" "$command" --help | sed -n 's/^Formats: //p' | tr -d ,)
      ;;
    --method) words='auto ideals' ;;
    --coefficients) words='ascending descending' ;;
    *)
      if [[ $current == -* ]]; then
        words=$("$program" ${command:+"$command"} --help | sed -n 's/^  \(-[a-z-]*\) .*/\1/p')
      elif [[ -z $command ]]; then
        words=$commands
      fi
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -F _igusa igusa
