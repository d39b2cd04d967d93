A program that was written for release dc09977 builds against today's installed library, and runs.

  $ cmake --install "$EDISEAL_BUILD" --prefix "$PWD/prefix" >/dev/null
  $ cmake -S "$project/tests/released/dc09977" -B build -G Ninja -DCMAKE_PREFIX_PATH="$PWD/prefix" >/dev/null
  $ cmake --build build >build.log || grep -E 'error|undefined' build.log
  $ source "$project/tests/released/load.sh" && load_release dc09977 && build/program

A public header alone still gives the names that it gave, its own and those that it brought in.

  $ gives() {
  >   { echo "#include <ediseal/$1>" && printf 'using ediseal::%s;\n' "${@:2}"; } |
  >     g++ -std=c++20 -fsyntax-only -w -I prefix/include -x c++ - 2>&1 | sed -n "s|.*error: |$1: |p"
  > }
  $ gives engine/error.h Fault reading edifact::SyntaxError
  $ gives engine/store/files.h InputFile OutputFile Replace is_stream settled check_free rename_file read_all read_file \
  >   write_file max_small_file_size Spool SpoolSource pump Descriptor sync_folder lock_file edifact::{Source,Sink,StringSource,StringSink}
  $ gives engine/store/journal.h Journal Entry EntryKind ChainCheck name check_entry_kind Spool SpoolSource pump \
  >   Database Transaction Row Blob SqlValue open_sqlite open_postgresql Rejection SecurityError Time Clock Zone format_time
  $ gives engine/pki/trust.h Trust When Imported Checked name renewal_period max_path_length CertificateStore StaleList \
  >   Bundle read_bundle Certificate CertificatePtr RevocationList Request Rejection Settings Scheme Database Time Zone
  $ gives engine/pki/examination.h Examination examine_bundle When Trust Imported Bundle read_bundle Settings system_time
  $ gives engine/exchange/proof.h find_message ExportedProof export_proof ProofOptions ProofCheck check_proof \
  >   Home Config Agreement Settings Bundle When Journal Entry Spool MessageReport Observer Replace read_file write_file
