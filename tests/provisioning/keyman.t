KEYMAN between a subject and the CA.

  $ new_world --profile iso-2002 && ediseal-keys generate PAYER2 -o PAYER2.req --home payer -q
  $ payer keyman certify PAYER2.req --to CA -o ask.edi -q && tags ask.edi
  UNB UNH USH USA USC USA USA USA USR USE USF USC USA UST+1+9 USR UNT UNZ

A request waits for an officer, and comes only once.

  $ ca keyman receive ask.edi -q && ca keyman receive ask.edi | sed "s/$(fingerprint PAYER2.req)/ITS OWN/" && ca list --json | jq '.certificates | length'
  NUMBER  PARTY  STATE    REQUEST
  1       PAYER  waiting  certification request for the key PAYER2, fingerprint ITS OWN
  3

The CA's key for certificates signs no answer.

  $ ca keyman approve 1 -o answer.edi
  ediseal-ca: no key can sign: certificate CA-000001 is not for signing messages
  hint: *
  [1]
  $ ca register CA --name CA -q && new_key ca OFFICE --use sign && ca keyman approve 1 --rights B3 -o answer.edi -q && payer keyman import answer.edi
  certificate CA-000005 of PAYER: added
  $ segments answer.edi | grep -E '^US[EXF]'
  USE+2'
  USX+KEYMAN0001+PAYER+CA++++1'
  USF+221'

Revocation, and the lists.

  $ asks() { ediseal keyman "${@:3}" --to CA -o - -q --home "$1" | ca keyman receive - -q && ca keyman approve "$2" -o - -q | ediseal keyman import - --home "$1"; }
  $ asks payer 2 revoke CA-000002 --reason superseded && asks bank 3 fetch --revoked && asks bank 4 fetch --party PAYER && asks bank 5 fetch | wc -l
  certificate CA-000002 of PAYER: revoked
  certificate CA-000002 of PAYER: revoked
  certificate CA-000005 of PAYER: added
  3

What is refused.

  $ bank keyman revoke CA-000005 --reason lost --to CA -o - -q | ca keyman receive -
  ediseal-ca: BANK has signed a revocation request for PAYER
  [1]
  $ bank keyman certify PAYER2.req --to CA -o - -q | ca keyman receive -
  ediseal-ca: BANK has signed a certification request for PAYER
  [1]
  $ bank keyman fetch --to CA -o list.edi -q && sed s/USF+123/USF+140/ list.edi | ca keyman receive -
  ediseal-ca: the KEYMAN is rejected, code 1: *
  [1]
  $ ca keyman receive list.edi -q && ca keyman refuse 6 -q && ca keyman approve 6 -o no
  ediseal-ca: request 6 has been refused
  [2]
  $ bank keyman fetch --to PAYER -o - -q | payer keyman import -
  ediseal: the KEYMAN is from BANK, which is no CA
  [1]

Not even the CA's own next key becomes a trust anchor by KEYMAN.

  $ ca rollover CA_KEY2 -o root2.crt -q
  $ printf "UNB+UNOD:4+CA+BANK+20261218:0930+9'UNH+1+KEYMAN:4:1:UN'USL+1'%sUNT+7+1'UNZ+1+9'" "$(cat root2.crt)" |
  >   ediseal sign - -o - -q --embed-certificate --home ca | bank keyman import -
  certificate CA-000006 of CA: REFUSED, code 3: *
  [1]

A renewal keeps to the rule of the overlap.

  $ ediseal-keys generate PAYER3 -o PAYER3.req --home payer -q
  $ renewal() {
  >   printf "UNB+UNOD:4+PAYER+CA+20261218:0930+R$1'UNH+1+KEYMAN:4:1:UN'USE+3'USF+111'%sUNT+6+1'UNZ+1+R$1'" \
  >     "$(payer keyman certify PAYER3.req --to CA -o - -q | segments | sed -n '/^USF/ { n; N; p }' | tr -d '\n' | sed "s/^USC+/&$1/")" |
  >     payer sign - -o - -q --embed-certificate | ca keyman receive - -q
  > }
  $ renewal ''
  ediseal-ca: the renewal request does not name the certificate to renew
  [3]
  $ renewal CA-000005 && ca keyman approve 7 -o no
  ediseal-ca: a renewal is made, and begins, 7 to 21 days before the old certificate ends: *
  hint: *
  [2]
