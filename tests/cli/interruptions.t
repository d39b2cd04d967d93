A kill, or a full disk, at each step that changes a file. Another program takes every file as soon
as it appears, and then the same command is run again.

  $ new_world && payer partner add BANK --ack -q && mkdir out taken
  $ take() { for file in out/*; do [[ -e $file ]] && mv "$file" "$(mktemp -u "taken/XXXXXXXX.${file##*.}")"; done; true; }
  $ sweep() {
  >   local step
  >   for ((step = 1; ; step++)); do
  >     rm -f struck; "$2" "$1$step"
  >     (sabotaged "$1" $step ediseal "${@:3}" -q) >/dev/null 2>&1 || case $1$? in kill137 | full5) ;; *) echo "step $step: status $?" ;; esac
  >     take; ediseal "${@:3}" -q || echo "step $step: the second run failed"; take
  >     [[ -e struck ]] || break
  >   done 2>&1 | grep -v Killed
  >   true
  > }
  $ once_each() { delivered "$@" | sort | cmp - <(sort made) && echo "all $(wc -l <made) once"; }

Sending. Whatever files came of it, the recipient gets each message once, and no number is lost.

  $ new_input() { interchange "S$1" 2 >in.edi; delivered in.edi >>made; }
  $ for how in kill full; do sweep $how new_input send in.edi -o out/x.sent --home payer; done
  $ cat taken/*.sent | bank receive - -o all.edi --ack all.ack -q && once_each all.edi
  all * once
  $ bank status --json | jq .missing_count
  0

Receiving. Each message is delivered once, and the sender gets a receipt for each.

  $ rm made; new_sent() { new_input "R$1"; payer send in.edi -o came.edi --force -q; }
  $ for how in kill full; do sweep $how new_sent receive came.edi -o out/x.clean --ack out/x.ack --home bank; done
  $ once_each taken/*.clean
  all * once
  $ cat all.ack taken/*.ack | payer receive - -o /dev/null --json | jq -c '[.messages[].receipts[].code] | unique'
  [0,500]
  [1]
  $ payer status --json | jq -c '[.unacknowledged_count, .missing_count, .unfinished]'
  [0,0,[]]
  $ payer journal check -q && bank journal check -q && ls -A out

A run with other files finishes an interrupted one too, and `status` shows it meanwhile.

  $ for ((step = 1; step < 200; step++)); do
  >   new_sent "X$step"; (sabotaged kill $step ediseal receive came.edi -o out/first.edi --home bank --force -q) 2>/dev/null
  >   bank status | grep interrupted && break
  > done 2>&1 | grep -v Killed
  an interrupted run has yet to write */out/first.edi: run it again
  $ bank receive came.edi -o out/second.edi --ack /dev/null >/dev/null && ls out
  ediseal: warning: came.edi: an interrupted run is now finished: it wrote */out/first.edi
  first.edi

If the messages cannot be handed over, neither is their receipt. A later run says where they are.

  $ new_sent FULL && bank receive came.edi -o /dev/full --ack a.ack -q; ls a.ack
  ediseal: cannot write /dev/full: No space left on device
  hint: *
  ls: cannot access *
  [2]
  $ bank receive came.edi -o elsewhere.edi --ack /dev/null 2>&1 | grep interrupted | tee said && cmp "$(grep -o '[^ ]*/.ediseal-[^ ]*' said)" in.edi
  ediseal: warning: came.edi: an interrupted run has yet to write to /dev/full: repeat its very command, or move */bank/.ediseal-*-0-* to where you want it

A queued file that the disk fails to give is not at fault, so the gateway waits and sets nothing aside.

  $ new_sent DISK && gateway_setting bank 'settle = 0'
  $ sabotaged unreadable 0 start_gateway bank --spool s && drop s/incoming/disk.edi <came.edi && wait_until health_is incoming
  $ get /health | jq -r '.troubles[]' && kill $gateway && wait $gateway && holds 0 s/rejected
  *cannot read *disk.edi: Input/output error
  $ bank serve --spool s --listen off --until-idle -q 2>/dev/null && cmp s/delivered/* in.edi

SoftHSM empties its token file at each login. One that a kill left so is restored.

  $ truncate -s 0 payer/softhsm/tokens/*/token.object && payer sign pay.edi -o /dev/null -q
