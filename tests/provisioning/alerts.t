A certificate on alert is refused until its CA clears it. The CA is of 1996, and serves by KEYMAN.

  $ new_ca --profile cnb-1996 2>/dev/null
  $ party() {
  >   ediseal init --home ${1,,} --id $1 --soft -q && trust ${1,,} root.crt --profile cnb-1996 &&
  >     ca register $1 --name $1 -q && new_key ${1,,} ${1}1 --bits 1024
  > }
  $ { party PAYER && party BANK && agree --profile cnb-1996 && bank cert import PAYER1.crt -q; } 2>/dev/null
  $ bank partner set PAYER --certificates "$(fingerprint PAYER1.crt)" -q
  $ payer sign pay.edi -o signed.edi -q 2>/dev/null
  $ ca alert CA-000002 && ca crl -o first.crl -q && bank cert import first.crl && codes bank verify signed.edi
  certificate CA-000002 of PAYER is on alert
  now send every subject the list from `ediseal-ca crl`
  certificate CA-000002 of PAYER: on alert
  codes 8
  [1]

The certificate as it was first issued does not end the alert. The CA's new copy does, for good.

  $ bank cert import PAYER1.crt
  certificate CA-000002 of PAYER: already known, but not usable now: certificate CA-000002 is suspect since *
  $ ca clear CA-000002 -o cleared.crt -q && bank cert import cleared.crt first.crl -q && codes bank verify signed.edi
  codes 0
  $ ca crl -o - -q | wc -c
  0

KEYMAN works for this CA, also under a certificate that was cleared.

  $ { ca register CA --name CA -q && new_key ca OFFICE --use sign --bits 1024; } 2>/dev/null
  $ asks() { ediseal keyman "${@:3}" --to CA -o - -q --home "$1" | ca keyman receive - -q && ca keyman approve "$2" -o - -q | ediseal keyman import - --home "$1"; }
  $ ediseal-keys generate PAYER2 --bits 1024 -o PAYER2.req --home payer -q 2>/dev/null
  $ payer keyman certify PAYER2.req --to CA -o ask.edi -q && ca keyman receive ask.edi -q

A second alert outlasts the copy that ended the first, and stops the holder's requests.

  $ ca alert CA-000002 -q && asks bank 2 fetch --revoked && bank cert import cleared.crt -q && codes bank verify signed.edi
  certificate CA-000002 of PAYER: on alert
  codes 8
  [1]
  $ ca keyman approve 1 -o answer.edi
  ediseal-ca: request 1 was signed under certificate CA-000002, which is on alert
  [1]
  $ ca renew CA-000002 PAYER2.req -o no.crt
  ediseal-ca: certificate CA-000002 is on alert
  hint: clear it first, or use `ediseal-ca issue`
  [2]
  $ ca clear CA-000002 -o again.crt -q && ca keyman approve 1 -o answer.edi -q && payer keyman import answer.edi
  certificate CA-000005 of PAYER: added

Nothing ends a revocation.

  $ asks payer 3 revoke CA-000002 --reason lost && payer cert import again.crt
  certificate CA-000002 of PAYER: revoked
  certificate CA-000002 of PAYER: added, but not usable now: certificate CA-000002 is revoked since *
  $ ca clear CA-000002 -o no.crt
  ediseal-ca: certificate CA-000002, or the CA key that signed it, is revoked for good
  hint: use `ediseal-ca issue` for a new one
  [2]
  $ ca clear CA-000003 -o no.crt
  ediseal-ca: certificate CA-000003 has never been on alert
  [2]
  $ ca alert CA-000001
  ediseal-ca: only a subject's EDIFACT certificate can be on alert, and CA-000001 is none
  [2]

The CA keeps the owner's part of a request's rights word, but not the level that it asks for.

  $ ediseal-keys generate BANK2 --bits 1024 -o BANK2.req --home bank -q 2>/dev/null
  $ asking() { sed "s/'USA/+++$1&/" BANK2.req; }
  $ asking A9--MINE >own.req && ca issue own.req --rights B3 -o own.crt -q && ca issue own.req --rights B3 -o - -q | grep -o 'B3[^+]*MINE'
  B3-0000-MINE
  $ asking A--1234567890123456789012345678 | ca issue - -o no.crt
  ediseal-ca: standard input: byte 0: the owner's part of the rights word is not up to 27 ASCII characters
  [3]
