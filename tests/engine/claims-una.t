No signature covers UNA, so it must not change how the signed bytes are read.

  $ new_world --profile iso-2002
  $ order() { iso A 1 | sed "s/MOA+9:1:/MOA+9:$1:/; s/^/${2:-}/"; }
  $ why() { ${home:-bank} verify - --json "$@" | jq -r '.messages[] | "\(.code) \(.reason // "")"'; }
  $ advised() { sed -E "s/^(UNA......)?/$1/" "${@:2}"; }
  $ round() { payer sign "$1" -o out.edi --force -q && bank verify out.edi -o - -q | cmp - "$1"; }
  $ stated() { grep -aoP '\b(UNA|DEC|UNO)[0-9A-F]{2,16}\b' out.edi || echo nothing; }
  $ order 3250.50 >point.edi

With the point as the release character, 3250.50 would read 325050. An AUTACK's header for others
is not signed, so it cannot vouch for that.

  $ vouching="s/'USB/+ZZZ:UNA2E2A'USB/"
  $ agree --detached hash && round point.edi
  $ advised "UNA:+,.*'" out.edi | sed "$vouching" >forged.edi && why <forged.edi
  13 its release character and repetition separator are ".*", which no signature covers, *
  [1]
  $ codes bank receive forged.edi -o clean.edi; ls clean.edi
  codes 13
  ls: *
  [2]
  $ agree --detached signature && round point.edi
  $ advised "UNA:+,.*'" out.edi | sed "s/+1:::48:1/&+ZZZ:UNA2E2A/" | why
  13 its release character and repetition separator are *
  [1]

An AUTACK in an interchange of its own keeps its UNA, while the payment gets another component
separator. The amount would then be one value with its qualifier and its currency.

  $ agree --detached hash && payer sign point.edi -o out.edi --autack autack.edi --force -q
  $ advised "UNA-+.?*'" out.edi | sed 's/UNOC:4/UNOC-4/' | why --autack autack.edi
  13 UNA gives it a component separator that no signed byte bears out, *
  [1]

Under another repetition separator, or in syntax 3, the signed header would name no receiver, and
the payment could go to any bank. The payer's home stands in for such a bank here.

  $ agree --profile iso-2002 && round point.edi && sed s/+BANK+/+OTHER+/ out.edi >astray.edi
  $ home=payer why <astray.edi
  13 signed for BANK, but addressed to OTHER
  [1]
  $ advised "UNA:+.?~'" astray.edi | home=payer why
  13 its release character and repetition separator are "?~", *
  [1]
  $ sed s/UNOC:4/UNOC:3/ astray.edi | home=payer why --profile iso-2002
  13 its release character and repetition separator are "? ", *
  [1]

The signed sender must be UNB's too, or the partner's agreed identity, or the signer.

  $ sed s/+PAYER+/+BRANCH+/ point.edi | payer sign - -o - -q | sed s/+BRANCH+/+PAYER+/ | why
  13 signed as from BRANCH, but UNB says PAYER
  [1]

A decimal mark that the signed numbers do not have is refused, and so is a digit as the mark. A
UNA that changes no value does no harm.

  $ for mark in , '#' 0; do advised "UNA:+$mark?*'" out.edi | why; done
  13 UNA gives the decimal mark ",", which no signature covers and the signed numbers do not *
  13 UNA gives the decimal mark "#", *
  13 UNA gives the decimal mark "0", *
  [1]
  $ advised "UNA:+.#*'" out.edi | codes bank verify -
  codes 0
  $ order 3250 >whole.edi && round whole.edi && advised "UNA:+,?*'" out.edi | codes bank verify -
  codes 0
  $ advised "UNA:+5?*'" out.edi | why
  13 UNA gives the decimal mark "5", *
  [1]

Decimal commas need no statement, with UNA or without it.

  $ order 3250,50 >bare.edi && round bare.edi && stated
  nothing
  $ order 3250,50 "UNA:+,?*'" >comma.edi && round comma.edi && stated
  nothing
  $ advised "UNA:+.?*'" out.edi | why
  13 UNA gives the decimal mark ".", *
  [1]

Where the numbers contradict UNA, the signer states the mark. Then UNA can be neither changed nor
removed, since 3.250 would become three and a quarter.

  $ order 3.250 "UNA:+,?*'" >thousands.edi
  $ for way in '--profile iso-1996' '--detached hash' '--level interchange'; do
  >   agree $way && round thousands.edi && stated
  >   advised "UNA:+.?*'" out.edi | codes bank verify -
  >   advised '' out.edi | codes bank verify -
  > done | xargs
  DEC2C codes 13 codes 13 DEC2C codes 13 codes 13 DEC2C codes 13 codes 13
  [1]

A signature in an AUTACK has no signed header to state it in, so the receiver sets the mark. The
setting allows that one reading, and no other.

  $ agree --detached signature && payer sign thousands.edi -o out.edi --force -q && why <out.edi
  13 UNA gives the decimal mark ",", *; if the partner itself confirms it, set decimal-mark, *
  [1]
  $ bank partner set PAYER --decimal-mark , -q && round thousands.edi
  $ advised "UNA:+.?*'" out.edi | why
  13 UNA does not give the decimal mark ",", which is signed or agreed, *
  [1]
  $ advised '' out.edi | codes bank verify -
  codes 13
  [1]
  $ round whole.edi && round bare.edi && round comma.edi
  $ bank partner set PAYER --decimal-mark comma
  ediseal: decimal-mark: give the one character that UNA has
  [2]

Unusual service characters go through where a signed header can state them.

  $ order 3250.50 "UNA:+.?*'" | sed "s/A-1/A?+1/" | tr ":+?*'" '|^#~!' >unusual.edi
  $ for way in '--profile 94w' '--profile iso-2002' '--detached hash' '--level interchange'; do
  >   agree $way && round unusual.edi && stated
  >   advised 'UNA|^.?~!' out.edi | codes bank verify -
  > done | xargs
  UNA237E codes 13 UNA237E codes 13 UNA237E codes 13 UNA237E codes 13
  [1]
  $ agree --detached signature --service-characters '#~' && round unusual.edi

UNB's character set decides which letter a byte is. Under the setting `charset`, text beyond ASCII
is accepted only in the agreed one.

  $ agree --charset UNOC && sed 's/A-1/A-\xE8/' point.edi >latin.edi && round latin.edi
  $ sed s/UNOC/UNOD/ out.edi | why
  13 UNB gives its text the character set UNOD, and UNOC is agreed
  [1]
  $ round point.edi && sed s/UNOC/UNOD/ out.edi | codes bank verify -
  codes 0
  $ bank partner set PAYER --charset latin1
  ediseal: charset: give the four letters that UNB begins with, such as UNOC
  [2]

No signature within a package covers UNO. A message's body must not pass for an object.

  $ agree && round point.edi && body="BGM+450+A-1'MOA+9:3250.50:EUR'"
  $ as_package="s/UNH+1+PAYORD:D:96A:UN/UNO+1+1:7+1+30:4/; s/UNT+10/UNP+30/"
  $ sed "$as_package" out.edi | why
  13 its object could be segments that were signed as something else, and no signature covers UNO
  [1]

An object that looks like segments is signed with its size, and so cannot pass for a body.

  $ package() {
  >   printf "%sUNB+UNOC:4+PAYER+BANK+20261218:0930+P'UNO+1+1:7+1+%d'%sUNP+%d+1'UNZ+1+P'" \
  >     "${2:-}" ${#1} "$1" ${#1}
  > }
  $ as_message="s/UNO+1+1:7+1+3.:4/UNH+1+PAYORD:D:96A:UN/; s/UNP+3./UNT+10/"
  $ package "$body" >alike.edi && round alike.edi && stated
  UNO000000000000001E
  $ sed "$as_message" out.edi | why
  13 it was signed as a package with an object of 30 bytes
  [1]

That holds whichever characters the file to be signed has chosen for its UNA.

  $ package $'\n'"$body" $'UNA:+.\n*\'' >break.edi && round break.edi && stated
  UNO000000000000001F
  $ package "$body" "UNA:+.?*'" | tr "'" '\t' >tabs.edi && round tabs.edi && stated
  UNO000000000000001E

Other objects need no statement. A whole interchange is one of them, since no message can hold it.

  $ package "$(<point.edi)" >nested.edi && round nested.edi && stated
  nothing
  $ package "PDF-1.7 ?'" >document.edi && round document.edi && stated
  nothing

A signature in an AUTACK covers UNO, which shows the component separator.

  $ agree --detached signature && package data "UNA:+.?*'" | tr : '|' >bars.edi && round bars.edi
