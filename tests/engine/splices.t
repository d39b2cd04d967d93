Signatures are independent of each other, so anyone can take them apart and put them together again.

  $ new_ca && new_party BANK && new_party PAYER --person 'Teller 1' && new_key payer OFFICE
  $ bank cert import PAYER1.crt OFFICE.crt -q && payer cert import BANK1.crt -q && agree --ack --repeats hold
  $ twice_signed() { interchange "$1" 1 | sed "s/450+$1-1/450+$2/" | payer sign - -o - --key PAYER1 -q | payer send - -o "$1.edi" --key OFFICE -q --again; }
  $ header() { echo "USH+94W+1+0$1[^']*'USA[^']*'USC[^']*'"; }
  $ trailer() { echo "UST+0$1'USR[^']*'"; }

splice LINK FROM INTO puts one file's signature into the other.

  $ splice() { sed "s|$(header $1)|$(grep -o "$(header $1)" $2)|; s|$(trailer $1)|$(grep -o "$(trailer $1)" $2)|" $3; }
  $ outcome() { bank receive - -o clean.edi --force --json | jq -r '.messages[] | if .held then "held" elif .duplicate then "repeat" elif .delivered then "delivered" else .reason end'; }

One order is paid twice on purpose. A copy of the second with the first's teller does not swallow it.

  $ twice_signed A1 A && twice_signed B1 B && twice_signed C1 C && sleep 1 && twice_signed A2 A && twice_signed B2 B && twice_signed C2 C
  $ outcome <A1.edi; splice 1 A1.edi A2.edi | outcome; outcome <A2.edi
  delivered
  repeat
  held

Nor does a spliced copy that comes first stand for both.

  $ splice 1 B1.edi B2.edi | outcome; outcome <B1.edi; outcome <B2.edi
  delivered
  repeat
  held

A person's refusal holds under another type too.

  $ bank receive C1.edi -q 2>/dev/null; entry=$(bank held list --json | jq '.held[-1].entry') && bank held refuse $entry -q
  $ sed s/PAYORD/PAYEXT/ C1.edi | outcome
  held

Nothing is released for a suspended partner.

  $ bank partner suspend PAYER -q && bank held release $(bank held list --json | jq '.held[0].entry') -o no.edi
  ediseal: it would not be accepted now: the partner PAYER is suspended
  hint: *
  [1]
  $ bank partner resume PAYER -q

Where one signer serves two partners, the halves of a payment are not delivered under one each.

  $ half() { sed "s|$(header $1)||; s|$(trailer $1)||; s/UNT+14/UNT+9/" $2; }
  $ bank partner add SUB --also-id PAYER -q && twice_signed D1 D && half 2 D1.edi | outcome; half 1 D1.edi | sed s/+PAYER+BANK+/+SUB+BANK+/ | outcome
  delivered
  held

With --signer, the named party's table applies whatever UNB says.

  $ bank partner remove SUB -q && bank partner set PAYER --signers 2 -q
  $ half 2 D1.edi | sed 's/+PAYER+BANK+/+PAYER +BANK+/' | codes bank verify - --signer PAYER
  codes 13
  [1]

A teller's new signature does not make --resend a further payment.

  $ interchange D1 1 | sed s/450+D1-1/450+D/ >d.edi && sleep 1 && payer sign d.edi -o - --key PAYER1 -q | payer send - -o - --resend 2>&1 >again.edi | grep -o 'goes out as.*'
  goes out as it did then, without the new signatures; those need --again
  $ cmp again.edi D1.edi

A refusal that was drawn with a damaged copy is no evidence about the true message.

  $ agree --ack --gap-check off && interchange E 1 | payer send - -o e.edi --key OFFICE -q && sed s/EUR/CZK/ e.edi | bank receive - --ack e.ack -q 2>/dev/null
  [1]
  $ payer receive e.ack -q && payer journal export E/1 -o e.json -q && ediseal journal verify e.json --fingerprint "$(fingerprint root.crt)" --signer PAYER --receiver BANK 2>&1 | grep -i 'refuses\|rejected'
  ediseal: warning: the receipt refuses a copy with these references (code 1), but has not this message's fingerprint; *

Under an AUTACK a test and its live order have the same bytes. The test's receipt is not the order's.

  $ agree --ack --gap-check off --profile iso-2002 --detached hash && interchange F 1 | sed s/UNOC:3/UNOC:4/ >live.edi
  $ sed "s/+F'UNH/+F++++++1'UNH/" live.edi | payer send - -o test.edi --key OFFICE -q && bank receive test.edi -o clean.edi --force --ack test.ack -q
  $ payer send live.edi -o withheld.edi --key OFFICE >/dev/null
  ediseal: warning: live.edi: message 1: the same bytes went out as a test (journal entry *), so the partner will hold this for a person; *
  ediseal: warning: live.edi: UNB lacks the release number 01 (0076), *
  $ payer receive test.ack -q; payer receive test.ack -q 2>/dev/null; payer status --json | jq '[.unacknowledged[] | select(.interchange == "F")] | length'
  1
  $ interchange G 1 | sed s/UNOC:3/UNOC:4/ | payer send - -o - --key OFFICE -q | bank receive - -o clean.edi --force --ack - -q | sed "s/'UNH/++++++1'UNH/" | payer receive - -q
  * code 13: for our message 1 of interchange G: it was live, and the receipt is for a test
  [1]

A repeat gets its acceptance after a revocation, also where its envelope is signed.

  $ agree --gap-check off --profile iso-2002 --level interchange && interchange H 1 | sed s/UNOC:3/UNOC:4/ | payer send - -o h.edi --key OFFICE -q && outcome <h.edi
  delivered
  $ ca revoke "$(payer cert show OFFICE.crt --json | jq -r '.certificates[0].reference')" --reason compromised -q && ca crl -o - -q | bank cert import - -q && outcome <h.edi
  repeat
