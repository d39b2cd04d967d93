Whoever hands over an evidence bundle can change all in it that is not signed.

  $ new_world --profile iso-2002 && new_party OTHER && agree --ack
  $ judge() { ediseal journal verify - --fingerprint "$(fingerprint root.crt)" "$@"; }
  $ why() { judge --json "$@" | jq -r '.messages[] | "\(.code) \(.reason // "")"'; }
  $ member() { jq -r ".$1" proof.json | base64 -d; }
  $ with() { jq --arg text "$(base64 -w0)" ".$1 = \$text | ${2:-.}" proof.json; }
  $ exchange() {
  >   payer send "$1" -o sent.edi --force -q &&
  >     bank receive sent.edi -o clean.edi --ack ack.edi --force -q &&
  >     payer receive ack.edi -o none.edi -q && payer journal export "$2/1" -o proof.json --force -q
  > }
  $ interchange A 1 | sed s/9:1:/9:3250.50:/ >a.edi && exchange a.edi A && codes judge <proof.json
  codes 0 0

Its settings cannot allow a UNA under which the amount reads 325050.

  $ member message | sed "s/^/UNA:+,. '/" | with message '.settings["service-characters"] = ". "' |
  >   why -o order.edi; ls order.edi
  13 its release character and repetition separator are ". ", which no signature covers, *
  ...
  ls: *
  [2]
  $ member message | sed "s/^/UNA:+,? '/" |
  >   with message '.settings["decimal-mark"] = ","' >comma.json
  $ why <comma.json
  13 UNA gives the decimal mark ",", *
  ...
  [1]

Only the checker can allow that.

  $ codes judge --decimal-mark , <comma.json
  codes 0 0

Its other settings count for nothing, and weak algorithms are for the checker to name.

  $ jq '.settings += {id: "OTHER", service: "integrity", signers: "0"}' proof.json | codes judge
  codes 0 0
  $ jq '.settings.hash = "sha1"' proof.json | judge
  ediseal: the bundle rests on algorithms that can be broken
  hint: if you accept that, name them: --profile 94w, with any changes to it
  [1]
  $ jq '.level = "interchange"' proof.json | why
  13 it is not signed
  ...
  [1]

The receipt is the recipient's. One that the payer has signed itself is refused.

  $ resigned() { member receipt | payer verify - -o - -q | ediseal sign - -o - -q --home "$1"; }
  $ resigned payer | with receipt '.receiver = "PAYER"' | why
  0*
  13 the receipt is signed by PAYER, who signed the message itself
  [1]
  $ resigned other >by-other.edi
  $ add_other=".certificates += [\"$(base64 -w0 OTHER1.crt)\"]"
  $ with receipt "$add_other" <by-other.edi | why
  0*
  13 the receipt is signed by OTHER, and the recipient is BANK
  [1]

If the bundle names an accomplice as the recipient, the checker is warned, and can name the bank.

  $ with receipt "$add_other | .receiver = \"OTHER\"" <by-other.edi >accomplice.json
  $ judge <accomplice.json 2>&1 | grep warning
  ediseal: warning: *OTHER has signed as BANK, and no certificate says that it may; *--receiver
  $ why --receiver BANK <accomplice.json
  0*
  13 signed by OTHER, but only BANK is entitled to send it
  [1]
  $ codes judge --signer PAYER --receiver BANK <proof.json
  codes 0 0
  $ codes judge --signer OTHER <proof.json
  codes 13 0
  [1]

94W does not sign the parties, so the receipt must name those of the message's UNB. It must also be
for this message.

  $ member message | sed s/+BANK+/+OTHER+/ | with message | why
  0*
  13 the receipt is from BANK to PAYER, and the message's UNB names other parties
  [1]
  $ member message | sed s/+PAYER+/+OTHER+/ | with message '.receipt = ""' | judge 2>&1 |
  >   grep warning
  ediseal: warning: *PAYER has signed as OTHER, and no certificate says that it may; *--signer
  $ sed s/3250/1/ a.edi | payer sign - -o - -q | with message | why
  0*
  12 the receipt is not for this message
  [1]

A copy of an AUTACK with a spoilt header for others may come first. The true one is still kept, and
is the one in the bank's bundle.

  $ agree --detached hash && iso B 1 >b.edi && payer send b.edi -o b-sent.edi --autack true.edi -q
  $ sed "s/USA+1:::48:1'USB/USA+1:::6:1'USB/" true.edi >spoilt.edi && ! cmp -s true.edi spoilt.edi
  $ bank receive spoilt.edi -o none.edi -q 2>/dev/null
  $ cat b-sent.edi true.edi | bank receive - -o - -q | cmp - b.edi
  $ bank journal export B/1 -o proof.json --force -q 2>/dev/null; codes judge <proof.json
  codes 0
  $ member 'autacks[]' | cmp - true.edi

A time in a header for others cannot move a signature to before its certificate was revoked.

  $ agree --detached signature && iso C 1 >c.edi
  $ at '2 days' ediseal send c.edi -o c-sent.edi --home payer -q
  $ payer journal export C/1 -o proof.json --force -q 2>/dev/null
  $ at '1 day' ediseal-ca revoke CA-000002 --reason compromised --home ca -q
  $ at '1 day' ediseal-ca crl -o list.crl --home ca -q
  $ stamp=$(date -d '1 hour' +%Y%m%d:%H%M%S)
  $ member 'autacks[0]' | sed -E "s/\+1:[0-9]{8}:[0-9]{6}/+1:$stamp/g" |
  >   with 'autacks[0]' >early.json
  $ later() { at '3 days' ediseal journal verify "$@" --fingerprint "$(fingerprint root.crt)"; }
  $ codes later early.json
  codes 0
  $ codes later early.json --crl list.crl
  codes 8
  [1]
