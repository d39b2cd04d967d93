UNB and UNH are not signed. They may select the settings or cause a refusal, and nothing more.

  $ new_world --profile iso-2002 && new_party OTHER && bank cert import OTHER1.crt -q
  $ other() { ediseal "$@" --home other; }
  $ why() { bank verify - --json "$@" | jq -r '.messages[] | "\(.code) \(.reason // "")"'; }
  $ signed() { payer sign - -o - -q "$@"; }
  $ as_test() { sed "s/0930+A'/0930+A++++++1'/" "$@"; }
  $ iso A 1 >in.edi && interchange A 1 >old.edi

A partner that sends under its identity in certificates, and not under its address, still gets all
of its table.

  $ bank partner add 8590001 --id PAYER --profile iso-2002 --hash sha512 --padding pss -q
  $ signed <old.edi | why
  13 the security segments are not those of the profile iso-2002
  [1]
  $ signed <in.edi | why
  13 the hash function is SHA-256, and SHA-512 is agreed (profile iso-2002)
  [1]
  $ signed --hash sha512 --padding pss <in.edi | codes bank verify -
  codes 0

If two tables have that identity, they must say the same.

  $ bank partner add 8590002 --id PAYER -q && signed <in.edi | why
  13 PAYER could be the partner 8590001 or the partner 8590002, whose settings differ
  [1]
  $ bank partner remove 8590001 -q 2>/dev/null && bank partner remove 8590002 -q 2>/dev/null

Under `detached = hash`, a signature in USY is refused, since it does not cover the recipient.

  $ bank partner add PAYER --detached hash -q
  $ sed s/+BANK+/+OTHER+/ in.edi | signed --detached signature | sed s/OTHER/BANK/g >turned.edi
  $ why <turned.edi
  13 its AUTACK holds a signature or a MAC of it, and detached = hash is agreed
  [1]
  $ codes bank receive turned.edi -o clean.edi; ls clean.edi
  codes 13
  ls: *
  [2]

A signature within the message does not replace the agreed AUTACK, since it leaves UNH open.

  $ signed <in.edi | why
  13 no AUTACK secures it as agreed: it is signed only within itself
  [1]

A body that refers to other messages is not signed under another type, since anyone could then call
it an AUTACK.

  $ signed --detached hash <in.edi >secured.edi
  $ segments secured.edi | sed -E '/^UNH\+1/,/^UNT/d; /^US[HACTR]/d; s/Z\+2/Z+1/' |
  >   sed s/AUTACK/GENRAL/ | recounted >voucher.edi && tags voucher.edi
  UNB UNH USB USX USY UNT UNZ
  $ payer sign voucher.edi -o no
  ediseal: *its body is that of an AUTACK, although UNH gives another type
  hint: ask whoever made the file why it refers to other messages
  [1]

Signed as an AUTACK, it is a receipt by its signed header. It secures nothing with a header for
others put in, and does not reach the application under another type.

  $ sed s/GENRAL/AUTACK/ voucher.edi | signed >receipt.edi
  $ sed "s/'USB/'USH+9+1+3+1+2+2+1'USA+1:::48:1&/; s/'UST/'UST+1+3&/" <(
  >   sed 's/USH+5+1/USH+5+2/; s/UST+1/UST+2/' receipt.edi) | recounted >grafted.edi
  $ why --autack grafted.edi <in.edi
  13 no AUTACK secures it as agreed: it is not signed
  [1]
  $ agree && sed s/AUTACK/GENRAL/ receipt.edi | why
  13 the service is non-repudiation of receipt, *
  [1]

An AUTACK that secures others cannot be given another type either.

  $ segments secured.edi | sed -E '/^UNH\+1/,/^UNT/d; /^USH\+9/,+1d; /^UST\+1/d; s/Z\+2/Z+1/' |
  >   sed s/AUTACK/GENRAL/ | recounted | why
  13 its body is that of an AUTACK, and UNH says otherwise
  [1]

Nor is it taken for a receipt once its header for others is removed.

  $ segments secured.edi | sed -E '/^UNH\+1/,/^UNT/d; /^USH\+9/,+1d; /^UST\+1/d; s/Z\+2/Z+1/' |
  >   recounted | bank receive - -o no --json | jq -r '.messages[].reason'
  it refers to its sender's own messages, so it is no receipt
  [1]

A header for others that names no certificate secures nothing. The time and the role in such a
header are anyone's, and are not reported as the signer's.

  $ agree --detached signature && signed <in.edi >out.edi
  $ sed "s/USC[^']*'USA[^']*'//; s/UST+1+5/UST+1+3/" out.edi | recounted | why
  11 the security header lacks USC
  [1]
  $ sed 's/USH+7+1+3+1+2+2+1/USH+7+1+3+1+2+2+3/' out.edi | bank verify - --json |
  >   jq -c '.messages[].signers[] | [.id, .role, .signed_at]'
  ["PAYER","issuer",*]

One identification under two qualifiers can be two partners. The AUTACK of one does not secure the
other's payment.

  $ bank partner add PAYER:ZZ --id PAYER --detached hash -q
  $ bank partner add PAYER:14 --id OTHER --detached hash -q
  $ sed s/+PAYER+/+PAYER:14+/ in.edi | other sign - -o own.edi --detached hash --autack its.edi -q
  $ cat own.edi its.edi | codes bank verify -
  codes 0
  $ sed s/PAYER:14/PAYER:ZZ/ own.edi | cat - its.edi >posing.edi && why <posing.edi
  13 no AUTACK secures it as agreed: it is not signed
  [1]
  $ bank receive posing.edi -o clean.edi --json | jq -c '[.messages[].held]'; ls clean.edi
  [true]
  ls: *
  [2]

`types` names what the partner may send. A message cannot pass by calling itself a package.

  $ agree && bank partner set PAYER --types PAYMUL,PAYORD -q && signed <in.edi >out.edi
  $ codes bank verify out.edi
  codes 0
  $ for type in DIRDEB AUTACK; do sed s/PAYORD/$type/ out.edi | why; done
  13 its type is DIRDEB, and only PAYMUL, PAYORD is agreed
  13 its type is AUTACK, and only PAYMUL, PAYORD is agreed
  [1]
  $ printf "UNB+UNOC:4+PAYER+BANK+20261218:0930+P'UNO+1+1:7+1+2'okUNP+2+1'UNZ+1+P'" | signed >p.edi
  $ why <p.edi
  13 its type is (package), and only PAYMUL, PAYORD is agreed
  [1]
  $ bank partner set PAYER --types package -q && codes bank verify p.edi
  codes 0
  $ sed 's/PAYORD/(package)/' out.edi | codes bank verify -
  codes 13
  [1]
  $ bank partner set PAYER --types paymul
  ediseal: types: "paymul" is not a message type
  hint: write the types as UNH does, such as PAYMUL,PAYORD; or the word package
  [2]

`tests = refuse` refuses what UNB marks as a test. A payment that was given another type or that
mark on its way does not make the true one a repeat.

  $ bank partner set PAYER --types PAYORD --tests refuse -q && as_test out.edi | why
  13 UNB marks it as a test, and no tests are agreed
  [1]
  $ as_test out.edi | codes bank receive - -o no
  codes 13
  [1]
  $ sed s/PAYORD/GENRAL/ out.edi | codes bank receive - -o no
  codes 13
  [1]
  $ bank receive out.edi -o - -q | cmp - in.edi

Under `bind`, the signed header holds a digest of the claims. OpenSSL computes it here from the
service characters, UNB's values, the level and UNH's values. Each value has its place and length.

  $ sha256() { openssl sha256 -binary | xxd -p -c 32; }
  $ envelope=$(printf '%s\n' ":+.?*'" 1.0.0=4:UNOC 1.0.1=1:4 2.0.0=5:PAYER 3.0.0=4:BANK | sha256)
  $ unh=(2.0.0=6:PAYORD 2.0.1=1:D 2.0.2=3:96A 2.0.3=2:UN)
  $ digest=$(printf '%s\n' $envelope message "${unh[@]}" | sha256)
  $ agree --bind && signed <in.edi >out.edi
  $ segments out.edi | grep -c "^USA+1:::48:1+ZZZ:BND${digest^^}'"
  1
  $ bank verify out.edi -o - -q | cmp - in.edi

The type, the parties with their qualifiers, the test indicator and the syntax are then fixed, in
94W as well. The date and the references are still free.

  $ changes=(s/PAYORD/PAYMUL/ s/96A/01B/ s/+BANK+2/+BANK:ZZ+2/ s/+PAYER+B/+PAYER::X+B/ s/UNOC/UNOD/
  >   "s/0930+A'/0930+A++++++1'/" "s/^/UNA:+,?*'/" "s/+A'/+B'/g; s/1218:0930/1219:0930/")
  $ for profile in iso-2002 94w; do
  >   agree --bind --profile $profile && signed <in.edi >out.edi
  >   for change in "${changes[@]}"; do sed "$change" out.edi | why | cut -d' ' -f1; done | xargs
  > done
  13 13 13 13 13 13 13 0
  13 13 13 13 13 13 13 0
  $ sed s/+BANK+/+OTHER+/ out.edi | why
  13 its type, its parties, its test indicator or its syntax was changed after it was signed
  [1]

A receiver without the setting still checks a binding that is there. A receiver with it demands one,
and a bare hash cannot supply it.

  $ bank partner set PAYER --unset bind -q && as_test out.edi | codes bank verify -
  codes 13
  [1]
  $ agree && signed <in.edi >loose.edi && agree --bind && why <loose.edi
  13 its signature does not bind its type and parties, and `bind` is agreed
  [1]
  $ signed --service integrity <loose.edi 2>/dev/null | codes bank verify -
  codes 13
  [1]

An AUTACK binds the envelope of what it secures, also from another interchange.

  $ agree --bind --detached hash && signed --autack autack.edi <in.edi >out.edi
  $ codes bank verify out.edi --autack autack.edi
  codes 0
  $ as_test out.edi | why --autack autack.edi
  13 its parties, its test indicator or its syntax are not those that its AUTACK binds
  [1]

A signature in an AUTACK has no signed header, so it can hold neither a binding nor a role.

  $ bank partner set PAYER --detached signature
  ediseal: the partner PAYER: bind needs a signed header, which detached = signature lacks; *
  [2]
  $ payer partner add OTHER --detached signature --role witness
  ediseal: the partner OTHER: nothing covers the role under detached = signature; *
  [2]

A bound payment goes through enciphered, and its receipt comes back.

  $ agree --bind --ack --cipher aes256 && iso E 1 >e.edi && payer send e.edi -o sent.edi -q
  $ bank receive sent.edi -o - --ack ack.edi -q 2>/dev/null | cmp - e.edi
  $ codes payer receive ack.edi -o none.edi
  codes 0
