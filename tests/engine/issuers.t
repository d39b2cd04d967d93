Which CAs may certify a partner.

`rival HOME CA` makes a CA with the ID CA in the home HOME, which the bank trusts, and its own subject
PAYER in the home HOME-payer, with the certificate HOME.crt.

  $ new_world
  $ rival() {
  >   ediseal init --home "$1" --id "$2" --soft -q && ediseal-ca init "K_$1" -o "$1.root" --home "$1" -q "${@:3}"
  >   ediseal init --home "$1-payer" --id PAYER --soft -q && trust "$1-payer" "$1.root" "${@:3}" && trust bank "$1.root" "${@:3}"
  >   ediseal-keys generate N1 -o "$1.req" --home "$1-payer" -q && ediseal-ca register PAYER --name Another --home "$1" -q
  >   ediseal-ca issue "$1.req" -o "$1.crt" --home "$1" -q && ediseal cert import "$1.crt" --home "$1-payer" -q
  >   ediseal sign pay.edi -o "$1.edi" --embed-certificate --home "$1-payer" -q
  > }
  $ rival two CA2 && payer sign pay.edi -o true.edi --embed-certificate -q && cp -r bank clean
  $ verdicts() { for name; do bank verify "$name.edi" --json | jq '.messages[0].code'; done | xargs; true; }
  $ recipient() { interchange B1 1 | sed s/PAYER+BANK/BANK+PAYER/ | bank encrypt - -o /dev/null --force --json 2>/dev/null | jq -r '.messages[0].cipher.certificate // "none"'; true; }

A namesake that comes in a message is refused, and does not lock the partner out.

  $ bank verify two.edi -q
  *code 13: two unrelated CAs certify the name PAYER: certificate CA2-000002 is from CA2, and certificate CA-000002 from CA; set `issuer` for the partner
  [1]
  $ verdicts true
  0

Nor does it take the partner's place when the partner's certificate is revoked.

  $ cp -r ca later && ediseal-ca revoke CA-000002 --reason lost --home later -q && ediseal-ca crl -o - -q --home later | bank cert import - -q
  $ verdicts true two && rm -r bank && cp -r clean bank
  8 13

Once both are imported neither counts, for signing or enciphering, until a setting decides.

  $ bank cert import two.crt -q && verdicts true two
  13 13
  $ bank encrypt pay.edi -o no --recipient PAYER
  ediseal: *cannot encipher for PAYER: two unrelated CAs certify the name PAYER: *
  hint: `ediseal check` says what to do
  [1]
  $ bank partner add PAYER --certificates "$(fingerprint PAYER1.crt)" -q && verdicts true two
  0 13
  $ bank partner set PAYER --unset certificates --issuer CA -q && verdicts true && recipient && bank verify two.edi -q
  0
  CA-000002
  *code 13: certificate CA2-000002 of PAYER is from CA2, which is not the partner's `issuer`
  [1]
  $ bank partner set PAYER --issuer "$(fingerprint two.root | tr a-f A-F)" -q && verdicts true two && recipient
  13 0
  CA2-000002
  $ bank partner set PAYER --issuer 'CA | CA2' -q && verdicts true two
  0 0

The same goes for a party in `also-id`.

  $ bank partner set PAYER --unset issuer --id HOLDING --also-id PAYER -q && verdicts true two
  13 13
  $ bank partner set PAYER --issuer CA -q && verdicts true two
  0 13

A namesake that is revoked no longer stands in the way.

  $ bank partner remove PAYER -q 2>/dev/null && ediseal-ca revoke CA2-000002 --reason ceased --home two -q
  $ ediseal-ca crl -o - -q --home two | bank cert import - -q && verdicts true && recipient
  0
  CA-000002

`issuer` follows the CA to its next key, by name and by the old root's fingerprint, also after that
root is no longer trusted.

  $ rm -r bank && cp -r clean bank && ca rollover CA_KEY2 --emergency -o root2.crt -q && trust payer root2.crt
  $ bank cert trust root2.crt --fingerprint "$(fingerprint root2.crt)" | sed -n 2p
  it counts as a further key of a CA that is known here; if it is another CA's, trust it again with --separate
  $ new_key payer PAYER2 && payer sign pay.edi -o next.edi --embed-certificate --key PAYER2 -q && verdicts true next
  0 0
  $ bank partner add PAYER --issuer CA -q && verdicts true next
  0 0
  $ cp -r bank both && bank partner set PAYER --issuer "$(fingerprint root.crt)" -q && bank cert distrust CA-000001 -q && verdicts true next
  3 0

Another CA that has the same ID does not pass for it, nor does that CA's next key.

  $ rm -r bank && mv both bank && rival twin CA && verdicts true next && bank verify twin.edi -q
  0 0
  *code 13: certificate CA-000002 of PAYER is from one of several unrelated CAs named CA; set `issuer` to the right one's fingerprint
  [1]
  $ ediseal-ca rollover K_next --emergency -o twin2.root --home twin -q && trust bank twin2.root && trust twin-payer twin2.root
  $ ediseal-keys generate N2 -o n2.req --home twin-payer -q && ediseal-ca issue n2.req -o - --home twin -q | ediseal cert import - --home twin-payer -q
  $ ediseal sign pay.edi -o twin2.edi --embed-certificate --key N2 --home twin-payer -q && verdicts twin2
  13
  $ bank partner set PAYER --unset issuer -q && verdicts true twin twin2
  0 13 13
  $ bank cert import twin.crt -q && bank partner set PAYER --issuer CA -q && verdicts true twin
  13 13
  $ bank partner set PAYER --issuer "$(fingerprint root.crt)" -q && verdicts true next twin twin2
  0 0 13 13

Whoever trusts a root can say which CA it belongs to.

  $ trust bank root2.crt --separate && verdicts true next
  0 13
  $ trust bank root2.crt --succeeds "$(fingerprint root.crt)" && verdicts true next
  0 0
  $ trust bank root2.crt --succeeds PAYER --separate
  ediseal: give either --succeeds or --separate
  [2]

A weak CA does not vouch for a strong key under a strong profile, unless that certificate is pinned.
Its namesake does not disturb the partner either.

  $ rm -r bank && cp -r clean bank && rival old OLD --profile cnb-1996 && bank cert import old.crt -q
  $ verdicts true && recipient && bank partner add PAYER --issuer OLD -q && recipient && bank verify old.edi -q
  0
  CA-000002
  none
  *code 13: certificate OLD-000002 of PAYER rests on weak algorithms of OLD, and strong ones are agreed; *
  [1]
  $ bank partner set PAYER --certificates "$(fingerprint old.crt)" -q && verdicts old && recipient
  0
  OLD-000002
