# shellcheck shell=sh
# What Sonde's launchers share: finding Java, reading the workbench's arguments, and starting the command line.
# SONDE_JAVA_OPTIONS holds extra options for the JVM, such as -Xmx8g.

fail() {
	printf 'sonde: %s\n' "$1" >&2
	exit 2
}

java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") ||
	fail "cannot find Java${JAVA_HOME:+ in JAVA_HOME ($JAVA_HOME)}; install version 17 or later"

# In the C locale Java cannot open a file whose name is not ASCII. It falls back to that locale when any of those that
# the environment names is not installed, and then "locale" complains.
case $(locale charmap 2>&1) in
'' | *ANSI_X3.4* | *ASCII* | *locale*) export LC_ALL=C.UTF-8 ;;
esac

# An older Java would end with a stack trace. Its release file saves starting it only to ask.
need_java_17() {
	release=$(dirname "$(readlink -f "$java" 2>/dev/null || :)")/../release
	version=$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$release" 2>/dev/null) || :
	[ -n "$version" ] || version=$("$java" -version 2>&1 | sed -n 's/.* version "\([0-9]*\).*/\1/p')
	[ "${version:-0}" -ge 17 ] || fail "$java is older than Java 17; install a newer one, or set JAVA_HOME"
}

# Takes the command's name and then the user's arguments, and sets "folder".
read_workbench_arguments() {
	case ${2:-} in
	-h | --help)
		printf 'Usage: %s [FOLDER]\nOpen the workbench, with that folder as a project.\n\nExample:\n  %s examples/dct\n' "$1" "$1"
		exit 0
		;;
	esac
	[ $# -le 2 ] || fail "the workbench takes one folder at most"
	folder=
	if [ $# = 2 ]; then
		# shellcheck disable=SC2034 # The caller reads it.
		folder=$(CDPATH='' cd -P -- "$2" 2>/dev/null && pwd) || fail "there is no folder '$2'"
	fi
	[ "$(uname -s)" = Darwin ] || [ -n "${DISPLAY:-}${WAYLAND_DISPLAY:-}" ] ||
		fail "the workbench needs a display, and DISPLAY is not set"
}

# Takes the jar and then the user's arguments. A class-data archive beside the jar is used if it fits.
start_command_line() {
	jar=$1
	shift
	# Short jobs end before the optimising compiler pays for itself.
	case ${1:-} in
	analyze | -* | '') compiler=-XX:TieredStopAtLevel=1 ;;
	*) compiler=-XX:+TieredCompilation ;;
	esac
	# So does a diagnosis, whose threads leave the compiler no core of its own on a small machine.
	if [ "${1:-}" = diagnose ] && [ "$(getconf _NPROCESSORS_ONLN 2>/dev/null || echo 8)" -le 2 ]; then
		compiler=-XX:TieredStopAtLevel=1
	fi

	terminal=false
	if [ -t 2 ] && [ "${TERM:-dumb}" != dumb ]; then
		terminal=true
	fi

	set -- -cp "$jar" org.sonde.cli.Main "$@"
	[ ! -f "${jar%.jar}.jsa" ] || set -- -Xshare:auto -XX:SharedArchiveFile="${jar%.jar}.jsa" "$@"

	# The small young generation keeps short jobs small, while the heap may grow to most of the machine.
	# The JVM's own log would go to standard output, where it would break JSON.
	set -f
	# shellcheck disable=SC2086 # The extra options are a list of words.
	exec "$java" -XX:+UseSerialGC -Xmn128m -XX:MaxRAMPercentage=75 -XX:-UsePerfData "$compiler" \
		-Xlog:disable -XX:+DisplayVMOutputToStderr -Dsonde.terminal="$terminal" ${SONDE_JAVA_OPTIONS:-} "$@"
}
