The files that release dc09977 wrote for other homes and for third parties.

  $ source "$project/tests/released/load.sh" && load_release dc09977

Its evidence bundles verify without a home, and give the message that was sent. GAP has no receipt.

  $ judge() { ediseal journal verify "$@" --fingerprint "$(fingerprint pki/root.crt)"; }
  $ for name in PLAIN AES TWO ISO DETACHED GAP; do
  >   echo "$name $(codes judge bundles/$name.json -o $name.proven) $(delivered $name.proven)"
  > done
  PLAIN codes 0 0 PLAIN-1
  AES codes 0 0 AES-1
  TWO codes 0 0 TWO-1
  ISO codes 0 0 ISO-1
  DETACHED codes 0 0 DETACHED-1
  GAP codes 0 GAP-1
  $ judge bundles/TWO.json --json | jq -c '[.messages[0].signers[].certificate] | sort'
  ["CA-000003","CA-000004"]
  $ codes ediseal journal verify bundles/X509-0A.json --fingerprint "$(openssl x509 -in pki/x509-root.cer -outform DER | fingerprint /dev/stdin)"
  codes 0

Two of the three shares restore the bank's key to a new token, where it deciphers and signs.

  $ ediseal init --home spare --id BANK --soft -q && trust spare pki/root.crt && ediseal cert import pki/BANK1.crt --home spare -q
  $ restore() { ediseal-keys restore BANK1 --from-file keys/BANK1.backup --home spare -q "$@"; }
  $ restore --share keys/share1.txt --share keys/share3.txt
  $ ediseal decrypt wire/AES.edi -o - -q --home spare --cipher aes256 | codes bank verify -
  codes 0
  $ ediseal sign pay.edi -o - -q --home spare | codes payer verify - --signer BANK
  codes 0

The wrapped MAC key is imported, and then checks what the payer's copy of it secures.

  $ ediseal-keys mac import keys/MAC2.json --fingerprint "$(fingerprint keys/MAC2.json)" --home bank -q
  $ iso M 1 | payer sign - -o - -q --service mac --mac-key MAC2 | codes bank verify - --service mac --mac-key MAC2
  codes 0

The ceremony was killed in its sixth step, which had made a key and its request. It resumes there,
keeps both, and has the earlier steps in its transcript.

  $ cd ceremony && export SOFTHSM2_CONF=$PWD/softhsm2.conf && cp office.req first.req && cp root.crt first.crt
  $ jq -r '.done[].title' transcript.edi.progress >titles
  $ ediseal-keys ceremony plan.toml --set id=NEWCA --pins pins --yes -o transcript.edi -q
  $ cmp office.req first.req && cmp root.crt first.crt && test ! -e transcript.edi.progress && grep -cFf titles transcript.edi
  5
  $ ! grep strict ca/ediseal.toml && codes ediseal verify transcript.edi --signer NEWCA --home ca
  codes 0
  $ for token in NEWCA SAFE; do
  >   ediseal-keys list --home ca --token "pkcs11:token=$token?module-path=/usr/lib/softhsm/libsofthsm2.so" --json |
  >     jq -r '[.keys | sort_by(.name)[] | .name, .copy, .certificate] | join(" ")'
  > done
  OFFICE1 working NEWCA-000002 ROOT1 working NEWCA-000001
  OFFICE1 backup NEWCA-000002 ROOT1 backup NEWCA-000001
