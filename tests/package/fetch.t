A program outside the tree builds ediseal from a clone, as the library's guide says, and signs and
verifies with it. It uses clang, so that both compilers build the library.

  $ mkdir clone && tar -C "$project" -c CMakeLists.txt cmake edifact engine provisioning token | tar -C clone -x
  $ (cd clone && git init -qb main && git add . && git -c user.name=test -c user.email=test@example.org commit -qm All)
  $ cp -r "$project/docs/examples/library" . && sed -n '/^```cmake/,/^```$/p' "$project/docs/library.md" | grep -v '```' >fetch
  $ sed -i -e '/^find_package/{r fetch' -e 'd}' library/CMakeLists.txt && new_world
  $ CXX=clang++ cmake -S library -B build -G Ninja -DEDISEAL_CLONE="$PWD/clone" -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0 >/dev/null 2>&1
  $ cmake --build build --target example --parallel 2 >/dev/null && build/example payer bank pin pay.edi signed.edi
  message 1 is signed by PAYER
