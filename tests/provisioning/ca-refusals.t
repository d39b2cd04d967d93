What a CA refuses to register, to issue and to do with its own keys.

  $ new_ca && new_party PAYER && keys() { ediseal-keys "$@" --home payer; }
  $ keys generate PAYER2 --use sign -o PAYER2.req -q

A subject has a plain name, and is registered once.

  $ ca register BANK --name ''
  ediseal-ca: a subject needs a name
  [2]
  $ ca register BANK --name $'Bank\e[2J'
  ediseal-ca: "Bank\x1B[2J" is not plain UTF-8 text
  [2]
  $ ca register PAYER --name Other
  ediseal-ca: PAYER is already registered
  hint: change its details with --force
  [2]
  $ ca deregister BANK
  ediseal-ca: BANK is not registered
  [2]
  $ ca print registration BANK -o no
  ediseal-ca: BANK is not registered
  [2]

A certificate grants no more than was asked for, to the party that asked, under a new reference.

  $ issue() { ca issue PAYER2.req -o no "$@"; }
  $ issue --rights Q1
  ediseal-ca: "Q1" is not a rights word
  hint: it is A (signs and enciphers), B (signs), C (enciphers) or Z, then a level from 0 to 9, as in B5
  [2]
  $ issue --rights A1
  ediseal-ca: the rights word A1 allows more than the key is for: signing
  [2]
  $ issue --seal
  ediseal-ca: the rights word is for EDIFACT certificates, and the codes, the seal and the limit for Ukrainian ones
  [2]
  $ issue --id BANK
  ediseal-ca: the request is of PAYER
  [2]
  $ issue --reference CA-000002
  ediseal-ca: the reference "CA-000002" is taken, or not up to 35 ASCII characters
  [2]

A key's name is never used again, and a revoked certificate is not renewed.

  $ sed s/PAYER2/PAYER1/ PAYER2.req | ca issue - -o no
  ediseal-ca: PAYER has had a key named PAYER1 before, in certificate CA-000002
  hint: a key's name is unique for ever: make a key with another
  [2]
  $ ca revoke CA-000002 --reason lost -q && ca renew CA-000002 PAYER2.req -o no
  ediseal-ca: certificate CA-000002 is revoked
  hint: use `ediseal-ca issue` for a new one
  [2]

The CA's next key keeps to its layout and its strength, and has no other use.

  $ ca rollover NEXT -o no --profile iso-2002
  ediseal-ca: a CA keeps the layout of its certificates
  hint: make another CA for that profile
  [2]
  $ ca rollover NEXT -o no --subject /CN=CA
  ediseal-ca: --algorithm dstu4145, --subject and --crl-url go together
  [2]
  $ ca rollover NEXT -o no --bits 1024
  ediseal-ca: the profile 94w needs a key of at least 2048 bits
  [2]
  $ ediseal-keys generate OFFICE -o office.req --home ca -q && ca rollover OFFICE -o no
  ediseal-ca: the key OFFICE has other uses, and a CA's key signs certificates alone
  hint: choose another name
  [2]

A Ukrainian CA needs a key of DSTU 4145, and an address that a certificate can hold.

  $ mkdir ukraine && cd ukraine && export SHIM=dstu && name=/C=UA/L=Київ/O=Приклад
  $ for id in CA PAYER; do ediseal init --home ${id,,} --id $id --soft -q && use_shim ${id,,}; done
  $ centre=(--algorithm dstu4145 --subject "$name/OU=Ключі/CN=Центр/serialNumber=UA-12345678")
  $ ca init K1 "${centre[@]}" --crl-url http://ca.example/список -o no
  ediseal-ca: the address of the revocation list is not ASCII
  [2]
  $ centre+=(--crl-url http://ca.example/crl)
  $ ediseal-keys generate RSA --use sign -o rsa.req --home ca -q
  $ ca init RSA "${centre[@]}" -o no
  ediseal-ca: the key RSA is of another algorithm, RSA-2048
  [2]
  $ ca init K1 "${centre[@]}" -o root.cer -q && ca register PAYER --name Платник -q

Its subjects ask by PKCS#10, and it writes only sound serial numbers and limits.

  $ keys generate P1 --algorithm dstu4145 --pkcs10 "$name/CN=Платник" -o payer.req -q
  $ keys request P1 -o no
  ediseal-keys: a DSTU 4145 key has an X.509 certificate
  hint: give its subject with --pkcs10
  [2]
  $ ca issue payer.req -o no --reference xyz
  ediseal-ca: "xyz" is no serial number
  hint: write it in pairs of upper-case hexadecimal digits
  [2]
  $ ca issue payer.req -o no --limit plenty
  ediseal-ca: "plenty" is no monetary limit
  hint: write a whole amount and a currency, as in '100000 UAH'
  [2]

A request from other software must have a subject, and the officer must say whose it is.

  $ castle request '' | ca issue - -o no
  ediseal-ca: standard input: byte 0: the request has no subject
  [3]
  $ castle request CN=Payer | ca issue - -o no
  ediseal-ca: the request does not name its party
  hint: give --id
  [2]
