The CA's life: renewal, revocation, bundles, rollover and papers.

  $ new_world && payer sign pay.edi -o signed.edi -q
  $ ediseal-keys generate PAYER2 -o PAYER2.req --home payer -q

A renewal begins 7 to 21 days before the end, and status warns from 21 days on.

  $ ca renew CA-000002 PAYER2.req -o PAYER2.crt
  ediseal-ca: a renewal is made, and begins, 7 to 21 days before the old certificate ends: from * to *
  hint: *
  [2]
  $ at '+360 days' ediseal-ca renew CA-000002 PAYER2.req -o PAYER2.crt --home ca
  ediseal-ca: a renewal is made, and begins, 7 to 21 days before *
  hint: *
  [2]
  $ at '+350 days' ediseal-ca renew CA-000003 PAYER2.req -o PAYER2.crt --home ca
  ediseal-ca: certificate CA-000003 is of BANK, and the request of PAYER
  [2]
  $ ca renew CA-000001 PAYER2.req -o PAYER2.crt
  ediseal-ca: that is the CA's own certificate
  hint: *
  [2]
  $ at '+340 days' ediseal status --home payer --json | jq '.expiring | length'
  0
  $ at '+350 days' ediseal status --home payer | grep -c expires
  ediseal: warning: certificate CA-000003 of BANK expires at *, and has no successor here
  ediseal: warning: certificate CA-000002 of PAYER expires at *
  0
  [1]
  $ at '+350 days' ediseal-ca renew CA-000002 PAYER2.req -o PAYER2.crt --home ca -q
  $ payer cert import PAYER2.crt
  certificate CA-000004 of PAYER: added, but not usable now: certificate CA-000004 is not valid before *
  $ at '+351 days' ediseal status --home payer --json | jq -r '.expiring[].owner'
  BANK
  $ at '+351 days' ediseal sign pay.edi -o later.edi --home payer --json | jq -r '.messages[0].signers[0].key'
  PAYER2

Bundles.

  $ references() { segments "$1" | grep -ao '^USC+[^+]*' | cut -c5- | xargs; }
  $ ca bundle --party PAYER -o - -q >b && references b
  CA-000002 CA-000004
  $ ca bundle --key BANK1 --reference CA-000001 -o - -q >b && references b
  CA-000001 CA-000003
  $ ca bundle --party PAYER --key BANK1 -o none
  ediseal-ca: this CA has no certificate of the key BANK1
  hint: *
  [2]
  $ ca bundle -o all.crt && bank cert import all.crt -q && bank cert export BANK -o - -q | cmp - BANK1.crt
  wrote 3 certificates to all.crt

A revoked certificate has its status and time, and a new signature that OpenSSL accepts.

  $ ca crl -o empty.crl && bank cert import empty.crl
  wrote 0 certificates to empty.crl
  ediseal: warning: empty.crl is empty: *
  $ ca revoke CA-000002 --reason bored
  ediseal-ca: "bored" is not one of compromised, suspected, lost, ca-compromised, changed, superseded, ceased
  [2]
  $ ca revoke CA-999999 --reason lost
  ediseal-ca: this CA has issued no certificate "CA-999999"
  hint: *
  [2]
  $ at '+1 hour' ediseal-ca revoke CA-000002 --reason ceased --home ca -q && ca crl -o 4.crl -q && segments 4.crl | head -n 1
  USC+CA-000002+3:PAYER1:PAYER+4:CA_KEY1:CA+94W+2+2+4++++++6:*+3:*+4:*+4'
  $ ca revoke CA-000002 --reason compromised -q && ca crl -o 2.crl -q && segments 2.crl | head -n 1
  USC+CA-000002+*+2'
  $ sed 's/USR+.*//' 2.crl | openssl dgst -sha256 -verify <(public_key root.crt) -signature <(sed "s/.*USR+//; s/'//" 2.crl | unhex)
  Verified OK
  $ at '+2 years' ediseal-ca crl -o old.crl --home ca
  wrote 0 certificates to old.crl

A list is verified on import, and an older copy undoes nothing.

  $ sed 's/CA-000002/CA-000003/' 2.crl >forged.crl && bank cert import forged.crl
  certificate CA-000003 of PAYER: REFUSED, code 2: *
  [1]
  $ bank cert import 2.crl && bank cert import PAYER1.crt empty.crl -q && codes bank verify signed.edi
  certificate CA-000002 of PAYER: revoked
  ediseal: warning: empty.crl is empty: *
  codes 8
  [1]
  $ codes bank verify signed.edi --at "$(date -d '+1 minute' +%FT%T)"
  codes 0
  $ payer cert import 2.crl -q && payer sign pay.edi -o no.edi
  ediseal: no key can sign: *certificate CA-000002 is revoked since *
  hint: *
  [1]
  $ bank encrypt pay.edi -o no.edi --recipient PAYER
  ediseal: *cannot encipher for PAYER: *is revoked since *
  hint: *
  [1]
  $ bank cert check PAYER1.crt
  certificate CA-000002 of PAYER: REJECTED, code 8: *
  [1]
  $ ediseal cert check PAYER1.crt --issuer root.crt && ediseal cert check PAYER1.crt --issuer root.crt --crl 2.crl -q
  certificate CA-000002 of PAYER: valid
  certificate CA-000002 of PAYER: REJECTED, code 8: *
  [1]

The papers.

  $ ca print revocation CA-000002 | grep -E '^(Reason|Status|Signature|Certificate)'
  Certificate               CA-000002
  Reason                    the private key has been disclosed
  Status                    2, revoked
  Signature for the CA      _____*
  $ ca print revocation CA-000003
  ediseal-ca: certificate CA-000003 is not revoked
  [2]
  $ shows() { tr -d ' \n' | grep -c "$(fingerprint "$1")"; }
  $ ca print certification CA-000003 | shows BANK1.crt && ca print registration BANK | shows root.crt
  1
  1
  $ ediseal-keys print certification BANK1.req | shows BANK1.req
  1
  $ ediseal-keys print revocation BANK1 --reason lost --home bank | shows BANK1.crt
  1

The CA's key signs no message. Its next key takes over after 14 days' notice.

  $ ediseal sign pay.edi -o no.edi --home ca
  ediseal: no key can sign: certificate CA-000001 is not for signing messages
  hint: *
  [1]
  $ ca rollover CA_KEY2 -o root2.crt --valid-from "$(date -d '+13 days' +%F)"
  ediseal-ca: subjects must hear of the CA's new key 14 days before it is used
  hint: *
  [2]
  $ ca rollover CA_KEY2 -o root2.crt -q && new_key bank BANK2 && ediseal-keys generate BANK3 -o BANK3.req --home bank -q
  $ at '+15 days' ediseal-ca issue BANK3.req -o BANK3.crt --home ca -q && ca list --json | jq -r '.certificates[-2:][].issuer_key'
  CA_KEY1
  CA_KEY2
  $ bank cert trust root2.crt --fingerprint "$(fingerprint root2.crt)" && bank cert import BANK3.crt -q
  trusted the CA CA with its key CA_KEY2
  ...
  rechecked 6 certificates: 3 valid

A revoked CA key voids its certificates, and its thief can revoke nothing else.

  $ cp -r ca thief && ca revoke CA-000001 --reason ca-compromised -q && ca crl -o ca.crl -q && bank cert import ca.crl
  certificate CA-000002 of PAYER: already known*
  certificate CA-000001 of CA: revoked
  BANK: certificate CA-000003 is void: its CA's certificate CA-000001 is revoked since *
  ...
  rechecked 7 certificates: 0 valid
  $ trust bank root.crt
  ediseal: certificate CA-000001 is revoked since *
  [1]
  $ ediseal-keys destroy CA_KEY2 --home thief --force --yes -q && ediseal-ca revoke CA-000007 --reason lost --home thief -q
  $ ediseal-ca crl -o thief.crl --home thief -q && bank cert import thief.crl -q
  $ at '+15 days' ediseal cert check BANK3.crt --home bank
  certificate CA-000007 of BANK: valid
  $ ediseal-keys generate BANK4 -o BANK4.req --home bank -q && ca issue BANK4.req -o BANK4.crt
  ediseal-ca: the CA has no key that is valid now
  hint: *--emergency*
  [1]
  $ ca rollover CA_KEY3 --emergency -o root3.crt -q && ca issue BANK4.req -o BANK4.crt -q

An expired CA still vouches for what it signed.

  $ ediseal init --home short --id SHORT --soft -q && short() { ediseal-ca "$@" --home short -q; }
  $ short init K1 --years 1 -o short.crt && short register BANK --name Bank && short issue BANK4.req --days 900 -o long.crt
  $ at '+2 years' ediseal cert check long.crt --issuer short.crt
  certificate SHORT-000002 of BANK: valid

A subject that leaves loses its certificates.

  $ short deregister BANK && short issue BANK3.req -o no.crt
  ediseal-ca: BANK is not registered
  hint: *
  [2]
  $ ediseal-ca list --home short --json | jq -r '.certificates[].state'
  trusted CA
  revoked

recheck finds a certificate that was changed in the store.

  $ payer cert recheck -q
  $ sqlite3 payer/store.sqlite "UPDATE certificates SET encoded = CAST(replace(encoded, 'BANK1', 'BANK9') AS BLOB)"
  $ payer cert recheck -q
  BANK: certificate CA-000003 was not signed by the key CA_KEY1 of CA
  [1]

A request is certified once. Neither other terms nor a void certificate pass for success.

  $ ca issue BANK4.req -o - -q | cmp - BANK4.crt && ca issue BANK4.req -o no --rights B1
  ediseal-ca: this key was certified before, as BANK4 of BANK
  hint: *
  [2]
  $ ca issue BANK2.req -o no
  ediseal-ca: this key was certified before, as BANK2 of BANK, and is revoked
  hint: *
  [2]
  $ at '+3 years' ediseal status --home payer --json | jq -r '.lapsed[]'
  PAYER

An archived key of the CA leaves revoking to its successor.

  $ ediseal-keys archive CA_KEY3 --home ca
  ediseal-keys: CA_KEY3 is the CA's only valid key
  hint: *
  [2]
  $ ca rollover CA_KEY4 --emergency -o root4.crt -q && ediseal-keys archive CA_KEY3 --home ca -q && ca revoke CA-000009 --reason lost -q
