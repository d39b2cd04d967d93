X.509 certificates from a CA that is made of the openssl command.

  $ is_ca='basicConstraints=critical,CA:TRUE\nkeyUsage=keyCertSign,cRLSign'
  $ x509_root Root && x509_issue Root Sub 10 "$is_ca"
  $ ediseal init --home payer --id PAYER --soft -q && ediseal init --home bank --id BANK --soft -q
  $ x509_trust payer Root.cer && x509_trust bank Root.cer

The request is signed on the token.

  $ ediseal-keys generate P1 --pkcs10 '/C=CZ/O=Plátce, a.s./CN=Payer' -o P1.csr --home payer -q
  $ openssl req -in P1.csr -noout -verify -subject -nameopt utf8,sep_comma_plus
  Certificate request self-signature verify OK
  subject=C=CZ,O=Plátce, a.s.,CN=Payer
  $ ediseal-keys generate P2 --pkcs10 Payer -o no --home payer
  ediseal-keys: "Payer" is not an X.509 name
  hint: *
  [2]
  $ ediseal-keys generate P2 --pkcs10 CN=Payer --use cipher -o no --home payer
  ediseal-keys: a PKCS#10 request is signed by its key
  hint: *
  [2]
  $ ediseal-keys generate B1 --pkcs10 CN=Bank -o B1.csr --home bank -q
  $ x509_certify Sub P1 0A1B keyUsage=digitalSignature && x509_certify Sub B1 77 keyUsage=keyEncipherment

PEM, DER and PKCS#7, in any order.

  $ bank cert import P1.cer
  certificate 0A1B of CN=Payer,O=Plátce\, a.s.,C=CZ: REFUSED, code 3: certificate 0A1B is from CN=Sub, which is not a trusted CA
  [1]
  $ openssl crl2pkcs7 -nocrl -certfile P1.cer -certfile Sub.cer -certfile Root.cer -outform DER -out chain.p7b
  $ bank cert import chain.p7b
  certificate 0A1B of CN=Payer*: added
  certificate 10 of CN=Sub: added
  certificate * of CN=Root: already known
  rechecked 3 certificates: 3 valid
  $ openssl x509 -in B1.cer -outform DER -out B1.der && bank cert import B1.der -q
  $ { printf '\xEF\xBB\xBF'; openssl x509 -in B1.cer -text; cat Sub.cer; } | sed 's/$/\r/' >windows.pem && payer cert import windows.pem -q
  $ payer cert export 0077 -o - -q | cmp - B1.cer
  $ ediseal inspect B1.der | grep -E 'Usage|use:|format'
    format: *X.509
    use: *enciphering
    Key Usage: *Key Encipherment
  $ cat Sub.cer Sub.pem >both.pem && bank cert import both.pem
  ediseal: both.pem: byte *: the file holds a private key
  hint: *
  [3]
  $ head -c 500 B1.der >cut.der && bank cert import cut.der
  ediseal: cut.der: byte 0: this is no X.509 certificate, *
  hint: *
  [3]
  $ head -c 500 B1.cer >cut.pem && bank cert import cut.pem
  ediseal: cut.pem: byte 0: the PEM block "CERTIFICATE" has no end
  hint: *
  [3]

The signer's certificate is read from the card. The partner must be bound to it.

  $ ediseal-keys store-certificate P1.cer --home payer -q && on_token payer --list-objects --type cert | grep -c subject
  1
  $ payer sign pay.edi -o signed.edi -q && segments signed.edi | grep USC
  USC+0A1B'
  $ payer cert import --from-token
  certificate 0A1B of *: already known
  $ scope_of signed.edi | openssl dgst -sha256 -verify <(openssl x509 -in P1.cer -pubkey -noout) -signature <(signature_of signed.edi)
  Verified OK
  $ bank verify signed.edi -q
  message 1 *code 13: signed by CN=Payer,*, which the partner PAYER is not bound to by `subject` or `certificates`
  [1]
  $ for form in RFC2253 oneline compat; do
  >   bank partner add PAYER --subject "$(openssl x509 -in P1.cer -noout -subject -nameopt $form | sed 's/\\x/\\/g')" --force -q
  >   codes bank verify signed.edi
  > done
  codes 0
  codes 0
  codes 0
  $ codes bank verify signed.edi --signer CN=Other
  codes 13
  [1]
  $ bank partner add PAYER --certificates "$(fingerprint B1.der)" --force -q && codes bank verify signed.edi
  codes 13
  [1]
  $ bank partner add PAYER --certificates "$(openssl x509 -in P1.cer -outform DER | fingerprint /dev/stdin)" --force -q
  $ codes bank verify signed.edi
  codes 0

Key usage.

  $ payer partner add BANK --subject CN=Bank --cipher aes256 -q && payer send pay.edi -o secret.edi -q
  $ bank decrypt secret.edi -o open.edi -q && codes bank verify open.edi
  codes 0
  $ bank sign pay.edi -o no.edi
  ediseal: no key can sign: certificate 77 is not for signing messages
  hint: *
  [1]
  $ bank encrypt pay.edi -o no.edi --recipient 'CN=Payer,O=Plátce\, a.s.,C=CZ'
  ediseal: *certificate 0A1B is not for enciphering messages
  hint: *
  [1]

Serial numbers come with or without zeros, and may collide.

  $ x509_issue Root PAYER 0A1B '' && bank cert import PAYER.cer -q && bank partner add PAYER --subject CN=PAYER --force -q
  $ by() { peer_message PAYER "USH+94W+1+01+1+1+2+2+1'USA+1:0:1:48:1'USC+$1'" "BGM+1'" | codes bank verify -; }
  $ by a1b && by 00000A1B && by 0A1B+4::Root
  codes 0
  codes 0
  codes 0
  $ by 0A1B+4::Sub
  codes 1
  [1]

Paths that OpenSSL refuses, and weak signatures.

  $ refused() { cat "$@" >path.pem && bank cert check path.pem -q 2>&1 | head -n 1 | sed 's/.*REJECTED, //'; }
  $ x509_issue Root Short 20 'basicConstraints=critical,CA:TRUE,pathlen:0' && x509_issue Short Deep 21 "$is_ca" && x509_issue Deep Leaf 22 ''
  $ refused Leaf.cer Deep.cer Short.cer
  code 3: certificate 22 has no valid path: path length constraint exceeded
  [1]
  $ x509_certify PAYER Leaf 23 '' && refused Leaf.cer
  code 3: certificate 23 is from CN=PAYER, which is not a trusted CA
  [1]
  $ x509_certify Sub Leaf 24 '1.2.3.4=critical,DER:0500' && refused Leaf.cer
  code 3: certificate 24 has no valid path: unhandled critical extension 1.2.3.4
  [1]
  $ x509_certify Sub Leaf 25 '' -sha1 && refused Leaf.cer
  code 2: certificate 25 is hashed with SHA1, which its CA's profile does not allow
  [1]
  $ x509_certify Sub Leaf 25 '' -sha1 -sigopt rsa_padding_mode:pss && refused Leaf.cer
  code 2: certificate 25 is hashed with SHA1, *
  [1]
  $ peer_key Small 1024 && openssl req -new -key Small.pem -subj /CN=Small -out Small.csr && x509_certify Root Small 26 "$is_ca"
  $ x509_certify Small Leaf 27 '' && refused Leaf.cer Small.cer
  code 2: certificate 27 is signed with a key of only 1024 bits
  [1]
  $ x509_root Twin /CN=Root && x509_certify Twin Leaf 28 'authorityKeyIdentifier=none' && refused Leaf.cer
  code 2: certificate 28 was not signed by the key of CN=Root
  [1]
  $ x509_certify Sub Leaf 29 '' -days 900 && at '+2 years' ediseal cert check Leaf.cer --home bank
  *code 6: certificate 29 is void: its CA's certificate 10 expired at *
  [1]
  $ ediseal cert check Leaf.cer --issuer Sub.cer --signature-only && ediseal cert check Leaf.cer --issuer Root.cer --signature-only
  certificate 29 of CN=Leaf: the signature is good; nothing else was checked
  certificate 29 of CN=Leaf: REJECTED, code 2: *
  [1]
  $ above=Root && for n in 1 2 3 4 5 6 7 8; do
  >   cp Leaf.pem C$n.pem && openssl req -new -key C$n.pem -subj /CN=C$n -out C$n.csr && x509_certify $above C$n 3$n "$is_ca" && above=C$n
  > done
  $ x509_certify C7 Leaf 40 '' && refused Leaf.cer C?.cer
  $ x509_certify C8 Leaf 41 '' && refused Leaf.cer C?.cer
  code 3: the path has more than the limit of 8 CAs
  [1]

Revocation lists. A hold ends with a newer list, a revocation never.

  $ x509_crl Root 1 >1.crl && x509_crl Root 2 0A1B:certificateHold >2.crl && x509_crl Root 3 >3.crl
  $ bank cert import 2.crl && bank cert import 1.crl -q && by 0A1B
  revocation list 2 of CN=Root: added, and marks 1 certificate
  codes 8
  [1]
  $ bank cert import 3.crl 2.crl -q && by 0A1B
  codes 0
  $ x509_crl Root 4 0A1B:keyCompromise | openssl crl -outform DER >4.crl && x509_crl Root 5 >5.crl && bank cert import 4.crl 5.crl -q && by 0A1B
  codes 8
  [1]
  $ bank cert check P1.cer
  certificate 0A1B of CN=Payer*: valid
  $ x509_crl Twin 6 10:keyCompromise >forged.crl && bank cert import forged.crl
  revocation list 6 of CN=Root: REFUSED, code 3: *
  [1]
  $ more='1.2.3.4=critical,DER:0500' x509_crl Root 6 >odd.crl && bank cert import odd.crl
  revocation list 6 of CN=Root: REFUSED, code 11: it has the critical extension 1.2.3.4, which is not supported
  [1]
  $ x509_issue Root NoLists 50 'basicConstraints=CA:TRUE\nkeyUsage=keyCertSign' && x509_crl NoLists 1 >no.crl && bank cert import NoLists.cer no.crl -q
  revocation list 1 of CN=NoLists: REFUSED, code 3: the key of CN=NoLists may not sign revocation lists
  [1]
  $ more='2.5.29.27=critical,DER:020107' x509_crl Root 8 10:CACompromise >delta.crl && bank cert import delta.crl
  delta revocation list 8 of CN=Root: added, and marks 1 certificate, but the full list 7, to which it adds, has not been imported
  CN=Bank: certificate 77 is void: its CA's certificate 10 is revoked since 2020-01-01T00:00:00Z
  ...
  $ at '+8 days' ediseal status --home bank 2>&1 | grep 'was due'
  ediseal: warning: a new revocation list of CN=Root was due at *
