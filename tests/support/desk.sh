# shellcheck shell=bash
# shellcheck disable=SC2034,SC2154 # run-transcript and world.sh set the folders.
# Drives ediseal-desk under Xvfb, through support/desk_probe.cpp.

# start_display starts an X server that has no network socket, and sets DISPLAY.
start_display() {
  Xvfb -displayfd 3 -nolisten tcp -screen 0 1400x900x24 3>~/display 2>~/xvfb.log &
  stop_at_end
  wait_until test -s ~/display
  DISPLAY=:$(<~/display)
  mkdir -m 700 ~/runtime
  export DISPLAY XDG_RUNTIME_DIR=~/runtime QT_QPA_PLATFORM=xcb
  unset WAYLAND_DISPLAY DBUS_SESSION_BUS_ADDRESS
}

# start_desk HOME [ARGUMENT...] opens the window that the functions below then work on.
start_desk() {
  probe=$(mktemp -d -p ~)
  LC_ALL=C.UTF-8 DESK_PROBE=$probe LD_PRELOAD=$EDISEAL_PROGRAMS/../tests/libdesk_probe.so \
    ediseal-desk --home "$@" 2>>~/desk.log &
  desk=$!
  stop_at_end
}

stop_desk() { if kill "$desk"; then wait "$desk" || true; fi; }

# desk VERB [TEXT] gives the probe a command, and prints its answer.
desk() {
  local tries
  printf %s "$*" >"$probe/next" && mv "$probe/next" "$probe/ask"
  for ((tries = 0; tries < 3000; tries++)); do
    [[ ! -e $probe/reply ]] || { cat "$probe/reply" && rm "$probe/reply" && return; }
    sleep 0.01
  done
  echo "the desk does not answer: $(tail -n 3 ~/desk.log)"
  return 1
}

press() { for key; do desk press "$key" || return; done; }

# enter TEXT types it, and presses Enter.
enter() { desk type "$1" && press Return; }

# sees PATTERN waits until a screen reader finds such a line in the front window, and prints it.
sees() {
  local end=$((SECONDS + ${patience:-40}))
  while ((SECONDS < end)); do
    desk read >"$probe/screen" || return
    grep -m 1 -E -- "$1" "$probe/screen" && return
    sleep 0.1
  done
  echo "never seen: $1" && cat "$probe/screen"
  return 1
}

await() { sees "$1" >"$probe/seen" || ! cat "$probe/seen"; }

# choose NAME moves down the list to a file, and waits for its details.
choose() {
  local row
  await "^[-*] .* \| $1" && press Ctrl+L Ctrl+Home || return
  row=$(sed -n '/^[-*] /p' "$probe/screen" | grep -n -m 1 -F "| $1" | cut -d: -f1)
  while ((--row)); do press Down; done
  await "^$1(:|$)"
}

# new_teller HOME PERSON [OPTION...] makes a home for one of PAYER's people, certified as HOME.crt.
# The options are those of `ediseal-ca issue`.
new_teller() {
  ediseal init --home "$1" --id PAYER --soft --strict -q && trust "$1" root.crt &&
    ediseal partner add BANK --ack --home "$1" -q &&
    issue=${*:3} new_key "$1" "$1" --person "$2" --use sign
}

# new_office [OPTION...] makes the folder office, which passes its files to the payer's gateway, and
# gives every home all the certificates.
new_office() {
  local home
  for home in */ediseal.toml; do ediseal cert import ./*.crt --home "${home%/*}" -q || return; done
  mkdir -p payer/spool/outgoing && ediseal office init office --spool payer/spool -q "$@"
}

# arrive NAME puts standard input into the office's inbox, as a file that was finished a while ago.
arrive() { cat >"office/inbox/$1.part" && touch -d '1 minute ago' "office/inbox/$1.part" && mv "office/inbox/$1"{.part,}; }

# Copies standard input, with each due date far ahead and an account for each payment of `interchange`.
sound() { sed -E "s/(DTM\+203:)20../\12099/; s/(BGM\+450\+([^']*)'MOA[^']*')UNT\+4/\1FII+BF+\2'UNT+5/g"; }
