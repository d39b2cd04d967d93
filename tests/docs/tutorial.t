The tutorial prints what it says, from a checkout. So does the README's run, in the tutorial's folder.

  $ unset EDISEAL_PIN_FILE && ln -s "$project/docs" docs && mkdir build && ln -s "$EDISEAL_PROGRAMS" build/bin
  $ as_written docs/tutorial.md && as_written README.md

The receipt comes with the tenth command at the latest, counting the one that builds.

  $ sed '/^\$ ediseal receive receipt.edi/q' "$project/docs/tutorial.md" | grep -cE '^(\$ |ci/build$)'
  10

A page that says otherwise than the programs is found out, and so is a section without commands.

  $ printf '%s\n' '# One' '```console' '$ echo a \' '  b' 'a…' '$ seq 3; false' '…' 3 '(exit status 1)' '$ echo c' d '```' >page.md
  $ project=$PWD as_written page.md One
  page.md:10: in the step "One"
  *$ echo c
    expected: d
    expected: [0]
         got: c
         got: [0]
  [1]
  $ project=$PWD as_written page.md Two
  [1]

The README's index names every page.

  $ for page in "$project"/docs/*.md; do grep -qF "(docs/${page##*/})" "$project/README.md" || echo "${page##*/}"; done
