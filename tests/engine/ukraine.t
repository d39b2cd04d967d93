Bouncy Castle's certificates, under another S-box: each named curve little-endian, each stated in
full and big-endian, and GOST 34.310.

  $ castle roots && for file in *.cer; do ediseal cert check "$file" --issuer "$file" --signature-only --json | jq .ok; done | uniq -c | xargs
  21 true
  $ for file in m257-le.cer m431-be.cer gost.cer; do sed 's/\.cer/.CER/g' $file >altered && ediseal cert check altered --issuer $file --signature-only --json | jq .ok; done | xargs
  false false false
  [1]

A weak key needs a setting.

  $ ediseal init --home any --id ANY --no-token -q && trust any m233-le.cer && trust any gost.cer
  ediseal: the CA's key, GOST34310-1024, is too small
  hint: *
  [1]
  $ trust any gost.cer --min-key-bits 1024 && ediseal cert check m163-le.cer --issuer m163-le.cer
  *: REJECTED, code 2: * a weak key, DSTU4145-163, which needs min-key-bits = 1024
  [1]

A CA, and a party whose token has every byte order the other way round.

  $ export SHIM=dstu && name=/C=UA/L=Київ/O=Приклад && centre=(--algorithm dstu4145 --crl-url http://ca.example/crl)
  $ for id in CA PAYER BANK; do ediseal init --home ${id,,} --id $id --soft -q && use_shim ${id,,}; done
  $ ca init K1 "${centre[@]}" --subject "$name/CN=Центр" -o root.cer
  ediseal-*: the certificate would not meet Order 1236/5/453: the issuer lacks serialNumber (clause 3.5); *
  hint: nothing was issued
  [2]
  $ ca init K1 "${centre[@]}" --subject "$name/OU=Ключі/CN=Центр/serialNumber=UA-12345678" -o root.cer --json | jq -r .fingerprint >root.sum
  $ payer() { SHIM=dstu=big-endian ediseal "$@" --home payer; }
  $ SHIM=dstu=big-endian ediseal-keys generate P1 --algorithm dstu4145 --pkcs10 "$name/CN=Платник/serialNumber=BANK" -o payer.req --home payer
  wrote the request for the DSTU4145-257 key P1 to payer.req
  ...
  $ ediseal-keys generate B1 --algorithm dstu4145 --bits 307 --pkcs10 "$name/CN=Банк" -o bank.req --home bank -q
  $ ca register PAYER --name Платник -q && ca register BANK --name Банк -q && ca issue payer.req -o payer.cer --seal
  ediseal-*: * a seal lacks the EDRPOU code (clause 4.12)
  hint: *
  [2]
  $ ca issue payer.req -o payer.cer --seal --edrpou 12345678 --limit '100000 UAH' -q && ca issue bank.req -o bank.cer -q
  $ for file in root payer bank; do castle certificate root.cer $file.cer && ediseal cert check $file.cer --issuer root.cer --lint | tail -n 1; done | sort | uniq -c | xargs
  3 no findings under Order 1236/5/453 3 good
  $ ediseal cert show payer.cer | grep -E '^    (commonName|serialNumber|purpose|monetary|EDRPOU)' | tr -s ' '
   commonName: Платник
   serialNumber: PAYER
   commonName: Центр
   serialNumber: UA-12345678
   purpose: electronic seal
   monetary limit: 100000 UAH
   EDRPOU code: 12345678

Messages, under the mutually agreed code.

  $ for home in payer bank; do ediseal cert trust root.cer --fingerprint "$(<root.sum)" --home $home -q && ediseal cert import payer.cer bank.cer --home $home -q; done
  $ payer sign pay.edi -o signed.edi
  ediseal: *has a key of DSTU4145-257, and the agreed algorithm is rsa
  hint: *
  [1]
  $ payer partner add BANK --algorithm dstu4145 --ack --subject "$name/CN=Банк/serialNumber=BANK" -q
  $ bank partner add PAYER --subject "$name/CN=Платник/serialNumber=PAYER" -q && payer sign pay.edi -o signed.edi -q && segments signed.edi | grep ^USA
  USA+1:0:1:ZZZ:1+GOST34311:ZZZ'
  USA+6:0:1:ZZZ:1+DSTU4145:ZZZ'
  $ segments signed.edi | sed -n '/^USH/,/^UST/p' | sed '$d' | tr -d '\n' | castle message payer.cer "$(segments signed.edi | grep ^USR | grep -o '[0-9A-F]\{128\}')"
  good
  $ codes bank verify signed.edi
  codes 13
  [1]
  $ bank partner add PAYER --subject "$name/CN=Платник/serialNumber=PAYER" --algorithm dstu4145 --force -q && sed s/12000/92000/ signed.edi | codes bank verify -
  codes 1
  [1]
  $ { interchange W 3 && iso I 3; } | payer send - -o - -q | bank receive - -o got.edi --ack - -q | payer receive - -o /dev/null -q
  $ delivered got.edi | wc -l && payer status --json | jq .unacknowledged_count
  6
  0
  $ SHIM=dstu,wrong ediseal sign signed.edi -o - --algorithm dstu4145 --home bank
  ediseal: *the token made a wrong signature with the key B1
  hint: *
  [4]

A certificate's terms are not changed by asking again, and its successor has them too.

  $ ca issue payer.req -o again.cer --limit '5 UAH'
  ediseal-ca: this key was certified before, as P1 of PAYER
  hint: *
  [2]
  $ ediseal-keys generate P2 --algorithm dstu4145 --pkcs10 "$name/CN=Платник" -o p2.req --home payer -q && cp -r ca later
  $ at '+350 days' ediseal-ca renew "$(openssl x509 -in payer.cer -serial -noout | cut -d= -f2)" p2.req -o p2.cer --home later -q
  $ ediseal cert show p2.cer | grep -c 'electronic seal\|100000 UAH\|code: *12345678'
  3

Revocation, and the CA's next key.

  $ serial=$(ca list --json | jq -r '.certificates[] | select(.owner == "PAYER") | .reference') && ca revoke "$serial" --reason compromised -q
  $ ca crl -o list.crl -q && castle list root.cer list.crl && bank cert import list.crl && codes bank verify signed.edi
  good
  revocation list 1 of *: added, and marks 1 certificate
  codes 8
  [1]
  $ ca print revocation "$serial" | grep -c 'P1\|disclosed' && ca print certification "$serial" | grep -c K1
  2
  1
  $ ca rollover K2 --emergency -o root2.cer -q && castle certificate root2.cer root2.cer && ca crl -o - -q | grep -c BEGIN
  good
  2

Whoever trusts only the old key can still use the file.

  $ ca crl -o both.crl -q && bank cert import both.crl | grep -o ': added\|: skipped'
  : added
  : skipped

What does not go together.

  $ SHIM= ediseal-keys generate B2 --algorithm dstu4145 --pkcs10 /CN=A -o b2.req --home bank
  ediseal-*: C_GenerateKeyPair returned CKR_MECHANISM_INVALID (0x70)
  hint: *
  [4]
  $ for options in '' '--pkcs10 /CN=A --bits 256' '--pkcs10 /CN=A --use both'; do ediseal-keys generate B2 --algorithm dstu4145 $options -o b2.req --home bank; done 2>&1 | grep -v hint
  ediseal-*: a DSTU 4145 key has an X.509 certificate
  ediseal-*: DSTU 4145 has no curve of 256 bits
  ediseal-*: a DSTU 4145 key only signs, and cannot be backed up here
  [2]
  $ ediseal-keys generate R1 -o rsa.req --home bank -q && ca issue rsa.req -o rsa.cer
  ediseal-*: this CA does not certify a key of RSA-2048
  [2]
  $ openssl req -in bank.req -outform DER | sed s/B1/B9/ >altered.req && ca issue altered.req -o altered.cer
  ediseal-*: altered.req: byte 0: the request was not signed by its own key
  [3]
  $ bank partner add OTHER --algorithm dstu4145 --hash sha256
  ediseal: *goes with GOST 34.311*
  [2]

The journal is signed with DSTU 4145 too.

  $ bank journal archive --before 2090-01-01 -o bank.archive -q && bank journal check -q
  $ ediseal journal verify bank.archive --fingerprint "$(head -n 1 bank.archive | jq -r '.issuers[-1]' | base64 -d | fingerprint /dev/stdin)" -q
