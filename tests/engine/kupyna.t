Bouncy Castle's certificates, under each size of DSTU 7564.

  $ castle kupyna-roots && for file in castle*.cer; do ediseal cert check $file --issuer $file --signature-only -q && ediseal cert show $file | grep -o '7564-.*'; done
  7564-256 (Kupyna)
  7564-384 (Kupyna)
  7564-512 (Kupyna)
  $ for file in castle*.cer; do sed 's/\.cer/.CER/g' $file >altered && ediseal cert check altered --issuer $file --signature-only --json | jq .ok; done | xargs
  false false false
  [1]

A CA signs certificates and lists with the hash that it was made with. A request may have another.

  $ export SHIM=dstu && name=/C=UA/L=Київ/O=Приклад
  $ for id in CA PAYER; do ediseal init --home ${id,,} --id $id --soft -q && use_shim ${id,,}; done && ediseal init --home bank --id BANK --no-token -q
  $ centre=(--algorithm dstu4145 --crl-url http://ca.example/crl --subject "$name/OU=Ключі/CN=Центр/serialNumber=UA-12345678")
  $ ca init K1 "${centre[@]}" --bits 257 --hash dstu7564-256 -o root.cer -q && ca register PAYER --name Приклад -q
  $ ca init K1 "${centre[@]}" --hash dstu7564-512 -o no
  ediseal-ca: the key K1 exists already, with another hash
  [2]
  $ request() { ediseal-keys generate "$1" --algorithm dstu4145 --pkcs10 "$name/$2" -o "$1.req" --home payer -q "${@:3}"; }
  $ request P1 CN=Платник --hash dstu7564-384 && openssl asn1parse -in P1.req | grep -o '1.2.804.2.1.1.1.1.3.6.*'
  1.2.804.2.1.1.1.1.3.6.2.1
  $ ediseal-keys generate R1 --hash dstu7564-256 -o no --home payer
  ediseal-keys: --hash is for the request of a DSTU 4145 key
  [2]
  $ ediseal-keys generate R1 --bits 1024 -o r1.req --home payer -q 2>/dev/null && ediseal-keys request R1 --hash dstu7564-256 -o no --home payer
  ediseal-keys: --hash is for the request of a DSTU 4145 key
  [2]
  $ ca issue P1.req -o payer.cer --reference "$(printf 'F1%.0s' {1..20})" -q && ca crl -o list.crl -q
  $ castle kupyna root.cer root.cer payer.cer list.crl
  good
  $ ediseal cert check payer.cer --issuer root.cer --lint | grep clause
    clause 3.11: it is signed with DSTU 4145 with DSTU 7564-256 (Kupyna), which came after the order
    clause 4.5: subjectKeyIdentifier is made with DSTU 7564, which came after the order

Messages have the hash of the partner's settings, and no other.

  $ openssl x509 -in root.cer -outform DER -out root.der && for home in payer bank; do trust $home root.der && ediseal cert import payer.cer list.crl --home $home -q; done
  $ bank partner add PAYER --subject "$name/CN=Платник/serialNumber=PAYER" --algorithm dstu4145 -q
  $ for bits in 256 384 512; do
  >   payer sign pay.edi -o $bits.edi --algorithm dstu4145 --hash dstu7564-$bits -q && segments $bits.edi | grep ^USA+1
  >   codes bank verify $bits.edi
  >   bank partner set PAYER --hash dstu7564-$bits -q && codes bank verify $bits.edi
  > done
  USA+1:0:1:ZZZ:1+DSTU7564-256:ZZZ'
  codes 13
  codes 0
  USA+1:0:1:ZZZ:1+DSTU7564-384:ZZZ'
  codes 13
  codes 0
  USA+1:0:1:ZZZ:1+DSTU7564-512:ZZZ'
  codes 13
  codes 0
  $ segments 512.edi | sed -n '/^USH/,/^UST/p' | sed '$d' | tr -d '\n' | castle kupyna-message payer.cer "$(segments 512.edi | grep ^USR | grep -o '[0-9A-F]\{128\}')" 512
  good
  $ sed s/12000/92000/ 512.edi | codes bank verify -
  codes 1
  [1]
  $ iso I 1 | payer sign - -o - --algorithm dstu4145 --hash dstu7564-512 -q | codes bank verify -
  codes 0
  $ bank partner add OTHER --hash dstu7564-256
  ediseal: *goes with GOST 34.311 or DSTU 7564, and they go with no other algorithm or padding
  [2]

The CA's next key keeps the hash, unless another is named.

  $ ca rollover K2 --bits 257 --emergency --hash dstu7564-512 -o root2.cer -q && ca rollover K3 --bits 257 --emergency -o root3.cer -q
  $ ediseal cert show root3.cer | grep -o '7564-.*' && castle kupyna root3.cer root3.cer
  7564-512 (Kupyna)
  good

Clause 4.12 gives the DRFO code to natural persons alone, and the EDRPOU code to every official.

  $ request SEAL CN=Печатка && ca issue SEAL.req -o no --seal --edrpou 12345678 --drfo 1234567890
  ediseal-ca: *: the subject is a legal person, and has a natural person's DRFO code (clause 4.12)
  hint: nothing was issued
  [2]
  $ request CLERK 'CN=Касир 1/SN=Касир/GN=1/title=Касир' && ca issue CLERK.req -o no --drfo 1234567890
  ediseal-ca: *: the subject is an official, and lacks the EDRPOU code of the organisation (clause 4.12)
  hint: nothing was issued
  [2]
  $ ca issue CLERK.req -o clerk.cer --drfo 1234567890 --edrpou 12345678 -q && cp -r ca later && request CLERK2 'CN=Касир 1/SN=Касир/GN=1/title=Касир'
  $ at '+350 days' ediseal-ca renew "$(openssl x509 -in clerk.cer -serial -noout | cut -d= -f2)" CLERK2.req -o clerk2.cer --home later -q
  $ ediseal cert show clerk2.cer | grep -E 'EDRPOU|DRFO' | tr -s ' '
   EDRPOU code: 12345678
   DRFO code: 1234567890
  $ ca issue SEAL.req -o no --reference "$(printf '11%.0s' {1..21})"
  ediseal-ca: the reference * is taken, or not up to 40 ASCII characters
  [2]
