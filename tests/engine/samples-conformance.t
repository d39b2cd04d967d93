Messages that a separate program wrote from the standards' tables.

  $ need_samples && cp -r "$samples"/conformance/{iso,94w} . && when=2026-12-19T00:00:00Z
  $ old=(--profile iso-2002 --hash md5 --padding raw --min-key-bits 1024)
  $ ediseal init --home bank --id BANK --no-token -q && trust bank iso/root.crt "${old[@]}" && bank cert import iso/c.crt -q
  $ verdict() { bank partner add PAYER --force -q "${old[@]}" "${@:2}" && codes bank verify "$1.edi" --at $when; }
  $ verdict iso/two-usc-receiver-first
  codes 0
  $ verdict iso/registry-id-of-receiver --registry-id 111 --own-registry-id 603000
  codes 0
  $ verdict iso/scope-absent-is-1 --detached signature --autack-scope stated
  codes 0
  $ bank partner add AGENT --autacks-for PAYER -q && verdict iso/sent-by-authorised-party --detached hash
  codes 0
  $ verdict iso/a4-usx-without-sender --detached signature
  codes 0
  $ verdict iso/a4-as-printed
  codes 11
  [1]

  $ rm -r bank && ediseal init --home bank --id BANK --no-token -q && old=(--profile cnb-1996) && trust bank 94w/root.crt "${old[@]}" && bank cert import 94w/c1.crt -q
  $ for file in bad-no_sequence bad-no_stamp; do verdict 94w/$file; verdict 94w/$file --headers complete; done | xargs
  codes 0 codes 13 codes 0 codes 13
  [1]
  $ verdict 94w/s500-wrong-key-name
  codes 13
  [1]
