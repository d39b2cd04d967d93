The runbook's commands print what it says. Between its sections, this plays the partner.

  $ section() { echo "$1" >>sections && as_written docs/operator.md "$1"; }
  $ new_ca && new_party PAYER && ediseal init --home bank --id BANK --soft --strict -q && trust bank root.crt && ca register BANK --name BANK -q && new_key bank BANK1
  $ payer cert import BANK1.crt -q && payer partner add BANK --ack --bind -q && cp PAYER1.crt payer.crt && gateway_setting bank 'settle = 0' && export EDISEAL_HOME=$PWD/bank
  $ serve() { bank serve --spool spool --listen off --until-idle -q 2>/dev/null; }
  $ ours() { interchange "$1" 1 | sed s/+PAYER+BANK+/+BANK+PAYER+/ >"spool/outgoing/${1,,}.edi"; }
  $ problem() { entry=$(bank status --json | jq '.problems[0].entry') && export entry; }

  $ mkdir -p spool/{incoming,outgoing} && interchange PAY 1 | payer send - -o spool/incoming/pay.edi -q && ours ADVICE && section 'Onboarding a partner'
  $ payer receive spool/secured/*advice.edi -o advice.edi --ack advice.ack -q 2>/dev/null
  $ bank partner suspend PAYER -q && ours SECOND && serve && problem && section EdisealUnsent
  $ bank partner set PAYER --receipt-hours 0 -q && serve && sleep 1 && section EdisealOverdue
  $ cp advice.ack spool/incoming/ && sed s/EUR/CZK/ spool/secured/*5-second.edi | payer receive - --ack spool/incoming/second.ack -q 2>/dev/null; serve && problem && section EdisealRefused
  $ interchange PAY 1 | payer send - -o spool/incoming/again.edi --again -q && serve && problem && section EdisealHeld
  $ interchange LOST 1 | payer send - -o lost.edi -q && interchange LATER 1 | payer send - -o spool/incoming/later.edi -q && serve && problem && section EdisealGap
  $ issue='--reference SPARE' new_key payer SPARE && ca revoke SPARE --reason lost -q && ca crl -o ca.crl -q && section EdisealList
  $ ediseal-keys generate BANK2 -o BANK2.req --home bank -q && ca issue BANK2.req -o renewed.crt -q && section 'Renewing our key'
  $ grep -L ADVICE spool/notices/* | xargs rm && section Notices
  $ section 'Restoring the store' && serve && section 'Finding and archiving'
  $ start_postgres && url=$(database bank) section 'Several nodes'

No block was left out, and each alert has its section.

  $ awk '/^#+ / { title = substr($0, index($0, " ") + 1) } /^```console/ { print title }' "$project/docs/operator.md" | uniq | diff - sections
  $ grep -o 'alert: .*' "$project/packaging/alerts.yml" | cut -c8- | sort | diff - <(sed -n 's/^### //p' "$project/docs/operator.md" | sort)
