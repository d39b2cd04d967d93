The guides' commands, in order, with an installed ediseal. They print what the guides say.

  $ cmake --install "$EDISEAL_BUILD" --prefix "$PWD/prefix" >/dev/null && PATH=$PWD/prefix/bin:$PATH
  $ cp -r "$project"/docs/examples/* . && unset EDISEAL_PIN_FILE
  $ export plans=$PWD/prefix/share/ediseal/plans CMAKE_PREFIX_PATH=$PWD/prefix CMAKE_GENERATOR=Ninja
  $ blocks() { (cd "$project/docs" && awk '/^```/ { inside = $0 == "```sh"; next } inside' "$@"); }
  $ follow() { bash -eo pipefail -x "$1" >log 2>&1 || tail log; }
  $ as_written docs/key-officer.md && as_written docs/terminal.md
  $ blocks library.md >script && follow script && tail -n 1 log
  message 1 is signed by PAYER

The ceremonies make an office, and their transcript verifies.

  $ unset EDISEAL_HOME EDISEAL_PIN_FILE && mkdir room && (cd room && as_written docs/ceremonies.md && ls office/office.toml)
  office/office.toml

The Ukrainian page makes in its second block what its first one reads.

  $ mkdir ukraine && cd ukraine && export SHIM=dstu EDISEAL_PIN_FILE=$PWD/../pin
  $ for id in CA PAYER; do ediseal init --home ${id,,} --id $id --soft -q && use_shim ${id,,}; done
  $ { blocks ukraine.md | tail -n +4 && blocks ukraine.md | head -n 3; } >script && follow script && tail -n 1 log
    no findings under Order 1236/5/453

The sample configuration loads, the reference is current, and each link and public header exists.

  $ awk '/^```/ { inside = $0 == "```toml"; next } inside' "$project/docs/configuration.md" >payer/ediseal.toml && payer partner list --json | jq '.partners | length'
  1
  $ "$project/packaging/commands-doc" "$EDISEAL_PROGRAMS" | diff - "$project/docs/commands.md"
  $ anchors() { sed -nE '/^#+ / { s/^#+ //; s/[^[:alnum:] _-]//g; y/ /-/; s/.*/\L&/p }' "$1"; }
  $ for page in "$project"/{,docs/}*.md; do for link in $(grep -oP '\]\(\K[^)]+' "$page"); do
  >   file=${page%/*}/${link%%#*} && [[ $link != '#'* ]] || file=$page
  >   [[ -e $file ]] && { [[ $link != *'#'* ]] || grep -qxF -- "${link#*#}" <(anchors "$file"); } || echo "${page##*/}: $link"
  > done; done
  $ grep -oE '[a-z/_]+\.h`' "$project/docs/library.md" | tr -d '`' | (cd ../prefix/include/ediseal && xargs ls >/dev/null)
