Each problem is one item, which stays until it is mended or resolved.

  $ new_world && agree --ack --receipt-hours 0
  $ problems() { "$1" status --json | jq -r '.problems[] | [.kind, .direction, .partner, .file, .interchange, .code] | join(" ")'; }
  $ entry() { "$1" status --json | jq "[.problems[] | select(.kind == \"$2\")][0].entry"; }
  $ pay() { interchange "$@" >"$1.edi" && payer send "$1.edi" -o "$1.sent" -q; }
  $ take() { bank receive "$1" -o "$1.clean" --ack "$1.ack" -q; }
  $ payer status | tail -n 1
  nothing needs a person

A receipt is lost. The message is overdue, and the next receipt shows a gap.

  $ pay A 2 && take A.sent && pay B 1 && take B.sent && payer receive B.sent.ack -q && sleep 1 && problems payer
  overdue outgoing BANK A.edi A 0
  overdue outgoing BANK A.edi A 0
  gap incoming BANK B.sent.ack  0
  $ payer status --limit 1 | tail -n 6
  problems that need a person: 3
    overdue, entry *: to BANK, file A.edi, message A/1: its receipt has not come
      Run `ediseal resend *`, which cannot pay twice. *
    gap, entry *: from BANK, file B.sent.ack: number 1 has not come
      Have the partner resend what is missing. *
    and 1 more; *

A resend from the journal is the first file, byte for byte. Its receipt mends all three.

  $ payer resend --overdue -o again.edi && cmp again.edi A.sent
  message 1 (PAYORD) of interchange A: resent; a repeat of journal entry *
  message 2 (PAYORD) of interchange A: resent; a repeat of journal entry *
  resent 2 messages into again.edi
  $ take again.edi && test ! -e again.edi.clean && payer receive again.edi.ack -q && sleep 1 && problems payer
  $ payer resend --overdue -o none.edi
  nothing is to be resent

A damaged message is a problem on both sides, until the true one has come.

  $ pay C 1 && sed s/EUR/CZK/ C.sent >damaged.edi && take damaged.edi 2>/dev/null; payer receive damaged.edi.ack -q && sleep 1 && problems payer && problems bank
  refused outgoing BANK C.edi C 1
  rejected incoming PAYER damaged.edi C 1
  $ payer resend "$(entry payer refused)" -o true.edi -q && take true.edi && payer receive true.edi.ack -q && problems payer && problems bank
  $ bank status --json | jq .rejected_count
  0

A second receipt is harmless, and no problem.

  $ payer receive true.edi.ack -q 2>/dev/null; problems payer

The gap of a lost payment stays, whatever else is resent. A person closes it, with a reason.

  $ pay D 1 && pay E 1 && take E.sent && payer receive E.sent.ack -q && payer resend "$(payer journal list --interchange E --kind sent --json | jq '.entries[0].entry')" -o - -q | bank receive - -q
  $ sleep 1 && problems bank && bank resolve "$(entry bank gap)" --reason 'D was withdrawn' && problems bank
  gap incoming PAYER E.sent  0
  resolved 1 problem
  $ overdue=$(entry payer overdue) && payer resolve $overdue --reason 'withdrawn by phone' -q && payer journal list --kind resolved --json | jq -r '.entries[].detail'
  by *: withdrawn by phone
  $ pay F 1 && sed s/EUR/CZK/ F.sent >forged.edi && take forged.edi 2>/dev/null; payer receive forged.edi.ack -q
  $ payer resolve "$(entry payer refused)" --reason 'paid by cheque' -q && bank resolve "$(entry bank rejected)" --reason 'paid by cheque' -q
  $ for home in payer bank; do $home status --json | jq -c '[.problems_count, .refused_count, .rejected_count, .missing_count]'; done
  [0,0,*,0]
  [0,0,0,0]

What cannot be done is said.

  $ payer resolve $overdue --reason again
  ediseal: journal entry * is no open problem
  hint: *
  [2]
  $ payer resolve 9999 --reason none
  ediseal: the journal has no entry 9999
  [2]
  $ payer resolve 1 --reason ' '
  ediseal: the reason is empty
  hint: *
  [2]
  $ payer resend 1 -o no.edi
  ediseal: journal entry 1 is no message that we have sent
  hint: *
  [2]
  $ payer resend -o no.edi; payer retry
  ediseal: name the entries to resend, or give --overdue
  ediseal: name the entries to retry, or give --all
  [2]
  $ payer resend $overdue
  ediseal: no gateway has worked in */spool
  hint: *
  [2]

Resending follows today's agreement on the cipher, and serves the other forms too.

  $ agree --ack --cipher aes256 && payer resend $overdue -o d.edi -q && grep -c CIPHER d.edi && take d.edi && delivered d.edi.clean
  1
  D-1
  $ n=0 && for form in '--level interchange' '--level message,interchange' '--detached hash'; do
  >   agree --ack --gap-check off --receipt-hours 0 --profile iso-2002 $form && name=G$((++n))
  >   payer status --json | jq '.unacknowledged[].entry' | xargs -r ediseal resolve --home payer --reason old -q
  >   interchange $name 2 | sed s/UNOC:3/UNOC:4/ | payer send - -o $name.sent -q && sleep 1 && payer resend --overdue -o $name.again -q
  >   take $name.again && take $name.sent && delivered $name.*.clean | xargs && payer receive $name.again.ack -q && problems payer
  > done
  G1-1 G1-2
  G2-1 G2-2
  G3-1 G3-2
  $ payer resend $overdue -o no.edi
  ediseal: *it was secured in another way than is now agreed with BANK
  hint: *
  [2]
  $ sqlite3 payer/store.sqlite "UPDATE evidence SET bytes = CAST(replace(bytes, 'EUR', 'CZK') AS BLOB) WHERE entry = $overdue" && payer resend $overdue -o no.edi
  ediseal: the message of journal entry * has been changed in the store
  hint: *
  [1]

An ended certificate stays a problem, also that of a partner without a table.

  $ bank partner remove PAYER -q && for days in 350 370; do faketime "+$days days" ediseal status --home bank --partner PAYER --json | jq -r '.problems[] | select(.kind == "certificate") | .reason'; done
  certificate * of PAYER expires at *, and has no successor here
  no certificate of PAYER is valid
