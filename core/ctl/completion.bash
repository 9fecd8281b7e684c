# shellcheck shell=bash
# Completes from the program's own --help, so it cannot fall behind.
_triwirectl() {
	local word=${COMP_WORDS[COMP_CWORD]} command=() words i
	for ((i = 1; i < COMP_CWORD && ${#command[@]} == 0; i++)); do
		case ${COMP_WORDS[i]} in
		-* | = | :) ;;
		*) [[ ${COMP_WORDS[i - 1]} =~ ^(--url|--ca-file|=|:)$ ]] || command=("${COMP_WORDS[i]}") ;;
		esac
	done

	if [[ $word == -* ]]; then
		words=$("$1" "${command[@]}" --help 2>/dev/null | grep -E '^ +-' | grep -oE -e '--[a-z-]+')
	elif [[ ${#command[@]} == 0 && ${COMP_WORDS[COMP_CWORD - 1]} != --ca-file ]]; then
		words=$("$1" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\).*/\1/p')
	elif [[ ${COMP_WORDS[COMP_CWORD - 1]} == iodd ]]; then
		words="add list remove"
	fi
	mapfile -t COMPREPLY < <(compgen -W "${words-}" -- "$word")
}
complete -o default -F _triwirectl triwirectl
