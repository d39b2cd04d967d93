Signing and verifying under the default profile.

  $ new_world
  $ payer sign pay.edi -o signed.edi
  signed 1 message into signed.edi
  $ segments signed.edi | grep ^U
  UNA:+.? '
  UNB+UNOC:3+PAYER+BANK+261218:0930+PAY0001'
  UNH+1+PAYMUL:D:96A:UN'
  USH+94W+1+01+1+1+2+2+1+++1+1:20*:*:0000'
  USA+1:0:1:48:1'
  USC+CA-000002'
  UST+01'
  USR+*'
  UNT+25+1'
  UNZ+1+PAY0001'
  $ bank verify signed.edi -o clean.edi
  message 1 (PAYMUL) of interchange PAY0001: good, signed by PAYER with certificate CA-000002
  verified 1 message into clean.edi
  $ flat pay.edi | cmp - clean.edi
  $ bank verify signed.edi --json | jq -c '.ok, (.messages[] | [.interchange, .reference, .type, .ok, .code, .reason, .signers[].id])'
  true
  ["PAY0001","1","PAYMUL",true,0,"","PAYER"]

OpenSSL accepts the signature over the scope.

  $ openssl dgst -sha256 -verify <(public_key PAYER1.crt) -signature <(signature_of signed.edi) <(scope_of signed.edi)
  Verified OK

Verifying needs no token and no PIN, and records nothing.

  $ ediseal init --home auditor --id AUDIT --no-token -q && trust auditor root.crt
  $ ediseal cert import PAYER1.crt --home auditor -q
  $ before=$(sqlite3 auditor/store.sqlite .dump)
  $ EDISEAL_PIN_FILE= ediseal verify signed.edi --home auditor -q
  $ [[ $(sqlite3 auditor/store.sqlite .dump) == "$before" ]]

Pipes work, and the report then goes to standard error.

  $ payer sign - -o - <pay.edi 2>/dev/null | bank verify - -o - 2>/dev/null | cmp - clean.edi

One bad message among good ones: each gets its verdict, and nothing is written, not even to a pipe.

  $ interchange 7 3 | payer sign - -o three.edi -q
  $ sed -i 's/MOA+9:2:/MOA+9:2000:/' three.edi
  $ bank verify three.edi -o never.edi
  message 1 * good, *
  message 2 (PAYORD) of interchange 7: REJECTED, code 1: the signature does not match*
  message 3 * good, *
  rejected 1 of 3 messages, so nothing was written
  [1]
  $ bank verify three.edi -o - 2>/dev/null | wc -c
  0
  [1]
  $ ls -A | grep -E 'never|ediseal-'
  [1]

An existing file is replaced only with --force.

  $ payer sign pay.edi -o clean.edi
  ediseal: clean.edi already exists
  hint: replace it with --force
  [2]
  $ cp pay.edi same.edi && payer sign same.edi -o same.edi --force -q && bank verify same.edi -q
  $ payer sign pay.edi -o no/such/folder.edi
  ediseal: cannot write no/such/folder.edi: No such file or directory
  [5]
  $ payer sign missing.edi -o out.edi
  ediseal: cannot read missing.edi: No such file or directory
  [3]

Each filter, and an embedded certificate for a recipient who knows only the CA, also where the
interchange has separators that the certificate's own text uses.

  $ for filter in hex eda base64; do payer sign pay.edi -o - --filter $filter -q | bank verify - -q || echo $filter; done
  $ ediseal init --home stranger --id X --no-token -q && trust stranger root.crt
  $ codes ediseal verify signed.edi --home stranger
  codes 9
  [1]
  $ tr ":+'" '|-~' <pay.edi | sed 's/RUN-2026-/RUN/; s/BATCH-/B/; s/INV-/I/' >odd.edi
  $ for file in pay.edi odd.edi; do payer sign $file -o - --embed-certificate -q | codes ediseal verify - --home stranger; done
  codes 0
  codes 0

The partner table says who is behind an address; a bare message needs --signer.

  $ sed 's/+PAYER+/+5790000000001:14+/' signed.edi >gln.edi
  $ bank verify gln.edi -q
  * code 13: signed by PAYER, but only 5790000000001 is entitled to send it
  [1]
  $ bank verify gln.edi --signer PAYER -q
  $ bank partner add 5790000000001 --id PAYER --profile 94w -q && bank verify gln.edi -q
  $ printf "UNH+1+ORDERS:D:96A:UN'BGM+220'UNT+3+1'" | payer sign - -o bare.edi -q
  $ bank verify bare.edi -q
  message 1 (ORDERS): REJECTED, code 13: * no UNB names a sender; say whom you expect with --signer
  [1]
  $ bank verify bare.edi --signer PAYER -q

Syntax 4 gets the ISO segments, which name the receiver under the signature.

  $ sed 's/UNOC:3/UNOC:4/; 1d' pay.edi >four.edi && payer sign four.edi -o four.signed -q
  $ segments four.signed | grep ^US
  USH+1+1+1+1+2+2+1+1::PAYER*2::BANK+1+1:*'
  USA+1:::48:1'
  USC+CA-000002'
  USA+6:::10:1:11:1'
  UST+1+6'
  USR+1:*'
  $ bank verify four.signed --profile iso-2002 -q
  $ sed 's/+PAYER+BANK+/+PAYER+OTHER+/' four.signed | ediseal verify - --home auditor -q
  * code 13: signed for BANK, but addressed to OTHER
  [1]
  $ sed 's/UST+1+6/UST+1+5/' four.signed | bank verify - -q
  * code 11: UST says "5" security segments, but there are 6
  [1]

The newest valid certificate signs, unless --key chooses.

  $ new_key payer PAYER2 && issue='--valid-from 2090-01-01' new_key payer LATER && new_key payer LOCKER --use cipher
  $ payer sign pay.edi -o - --json 2>&1 >/dev/null | jq -r '.messages[].signers[].key'
  PAYER2
  $ payer sign pay.edi -o - --key PAYER1 -q | grep -ao 'USC+[^+]*BGM'
  USC+CA-000002'BGM
  $ payer sign pay.edi -o - --key LATER
  ediseal: no key can sign: certificate CA-000005 is not valid before 2090-01-01T00:00:00Z
  hint: *
  [1]
  $ payer sign pay.edi -o - --key LOCKER
  ediseal: no key can sign: certificate CA-000006 is not for signing messages
  hint: *
  [1]
  $ payer sign pay.edi -o - --key NONE
  ediseal: the token has no key NONE with a certificate in this home
  hint: *
  [2]

The CA's key signs no messages.

  $ ediseal sign pay.edi -o - --home ca
  ediseal: no key can sign: certificate CA-000001 is not for signing messages
  hint: *
  [1]
