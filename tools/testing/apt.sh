# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Packages of another Debian suite or architecture, from this machine's mirror

# private_apt FOLDER SUITE ARCHITECTURE ARGUMENT...: apt-get, for a system that has no package.
# It keeps its state in FOLDER. With no SUITE, it uses this machine's.
private_apt() (
	state=$1 suite=$2 architecture=$3
	shift 3
	mkdir -p "$state/lists/partial" "$state/archives/partial"
	: >"$state/status"
	if [ -n "$suite" ]; then
		echo "deb $(debian_mirror) $suite main" >"$state/sources.list"
		set -- -o "Dir::Etc::SourceList=$state/sources.list" -o Dir::Etc::SourceParts=- "$@"
	fi
	apt-get -qq -o "APT::Architecture=$architecture" -o "APT::Architectures=$architecture" \
		-o "Dir::State::lists=$state/lists" -o "Dir::State::status=$state/status" \
		-o "Dir::Cache=$state" -o Debug::NoLocking=1 -o "APT::Sandbox::User=$(id -un)" "$@" >&2
)

debian_mirror() {
	# shellcheck disable=SC2016 # apt's own variable
	apt-get indextargets --no-release-info --format '$(REPO_URI)' | grep -v security | head -n 1
}

# download FOLDER SUITE ARCHITECTURE PACKAGE...: fetch their files, without their dependencies.
download() (
	mkdir -p "$1"
	cd "$1" || exit
	suite=$2 architecture=$3
	shift 3
	private_apt "$PWD/apt" "$suite" "$architecture" update || exit
	private_apt "$PWD/apt" "$suite" "$architecture" download "$@" || exit
	rm -rf apt
)
