A program outside the tree builds against the installed library, and signs and verifies with it.

  $ cmake --install "$EDISEAL_BUILD" --prefix "$PWD/prefix" >/dev/null && PATH=$PWD/prefix/bin:$PATH
  $ cp -r "$project/docs/examples/library" . && new_world
  $ cmake -S library -B library/build -G Ninja -DCMAKE_PREFIX_PATH="$PWD/prefix" >/dev/null && cmake --build library/build >/dev/null
  $ library/build/example payer bank pin pay.edi signed.edi
  message 1 is signed by PAYER
  $ bank verify signed.edi -q

Each installed header compiles with the installed ones alone, and none brings a third party's.

  $ (cd prefix/include && find ediseal -name '*.h' -printf '#include <%p>\n') >all.cpp
  $ g++ -std=c++20 -fsyntax-only -I prefix/include all.cpp
  $ grep -rhE '#include <.*[./]' prefix/include
  [1]
