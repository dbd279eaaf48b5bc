# Bash completion for comptoir-cli. The verbs and their options come from its --help.

# Adds the lines of standard input that start as the word being completed does.
_comptoir_cli_offer() {
  local line
  while IFS= read -r line; do
    [[ -z $line || $line != "$current"* ]] || COMPREPLY+=("$line")
  done
}

# $1 is how the usage writes the value: FILE, done|refused.
_comptoir_cli_value() {
  case $1 in
    FILE | DIR)
      compopt -o filenames 2>/dev/null
      mapfile -t COMPREPLY < <(compgen "$([[ $1 == DIR ]] && echo -d || echo -f)" -- "$current")
      ;;
    PROFILE)
      compopt -o filenames 2>/dev/null # quotes the spaces
      _comptoir_cli_offer < <(sed -n 's/^name=//p' "${XDG_CONFIG_HOME:-$HOME/.config}"/comptoir/profiles/*.ini 2>/dev/null)
      ;;
    KIND) _comptoir_cli_offer < <(printf '%s\n' party billing settlement financial cycle format media) ;;
    SERVICE) _comptoir_cli_offer < <(sed -n 's/^SERVICE: //p' <<<"$help" | tr ' ' '\n') ;;
    *'|'*) _comptoir_cli_offer <<<"${1//|/$'\n'}" ;;
  esac
}

_comptoir_cli() {
  local common='--profile=PROFILE --profile-file=FILE --sandbox --json --yes --help --version'
  local current=${2-} help verbs usage line word option='' words=() parts=() arguments=() i
  COMPREPLY=()
  help=$("${1/#\~/$HOME}" --help 2>/dev/null)
  verbs=$(sed -n 's/[][]//g; s/^  \([a-z]\)/\1/p' <<<"$help")

  # Bash gives NAME=VALUE as three words, and cuts at colons too.
  for ((i = 1; i < COMP_CWORD; i++)); do
    word=${COMP_WORDS[i]}
    if [[ $word == [=:] ]]; then
      [[ -n $option ]] || option=value
    elif [[ -n $option ]]; then
      option=
    elif [[ $word != --* ]]; then
      words+=("$word")
    elif [[ "$common $verbs" == *"$word="* ]]; then
      option=$word
    fi
  done

  usage=$(while read -r line; do [[ "$line " != "${words[0]-} ${words[1]-} "* ]] || echo "$line"; done <<<"$verbs")
  read -ra parts <<<"$usage"
  if [[ -n $option ]]; then
    [[ " $common $usage" =~ " $option="([^ ]*) ]] && _comptoir_cli_value "${BASH_REMATCH[1]}"
  elif [[ $current == -* ]]; then
    _comptoir_cli_offer < <(grep -o -- '--[a-z0-9-]*' <<<"$common $usage" | sort -u)
  elif ((${#words[@]} == 0)); then
    _comptoir_cli_offer < <(cut -d' ' -f1 <<<"$verbs" | sort -u)
  elif ((${#words[@]} == 1)); then
    while read -ra parts; do
      [[ ${parts[0]-} != "${words[0]}" ]] || _comptoir_cli_offer <<<"${parts[1]}"
    done <<<"$verbs"
  else
    for word in "${parts[@]:2}"; do
      [[ $word == --* ]] || arguments+=("$word")
    done
    word=${arguments[${#words[@]} - 2]-}
    [[ -n $word || ${arguments[*]} != *... ]] || word=${arguments[-1]}
    _comptoir_cli_value "${word%...}"
  fi
  return 0
}

complete -F _comptoir_cli comptoir-cli
