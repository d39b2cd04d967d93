Ceremonies on a terminal, with the mistakes that people make.

  $ new_ca && mkdir a
  $ plans=$project/provisioning/plans && soft="module-path=/usr/lib/softhsm/libsofthsm2.so&x-softhsm-conf=$PWD"
  $ module=$soft/ca/softhsm/softhsm2.conf
  $ bank=(ediseal-keys ceremony "$plans/new-bank.toml" -o bank.edi -q --set id=BANK --set name=Bank --set key=K
  >   --set "module=$module" --set ca=CA --set "ca-module=$module" --set share-1=a/1.txt --set share-2=b/2.txt)

The script below plays the people. `answer` waits for a prompt, and `copy` reads a share off the screen.

  $ cat >people.exp <<'END'
  > set timeout 30
  > proc answer {prompt text} { expect -ex $prompt { send -- "$text\r" } default { puts "never asked: $prompt"; exit 99 } }
  > proc copy {} {
  >   expect -re {((?:[0-9A-F]{4} ){10}[0-9A-F]{4})\r\n((?:[0-9A-F]{4} ){10}[0-9A-F]{4})\r\n}
  >   exec echo "$expect_out(1,string)\n$expect_out(2,string)" >paper
  >   answer "press Enter" ""
  >   return [list $expect_out(1,string) $expect_out(2,string)]
  > }
  > spawn -noecho bash -c [lindex $argv 0]
  > eval [read stdin]
  > expect eof
  > exit [lindex [wait] 3]
  > END
  $ people() { expect -f people.exp -- "$1" | tr -d '\r' >screen; }

A wrong PIN, a new PIN typed in two ways, a file in the way, a missing medium and a miscopied digit
each cost one more try. The third share would lie beside the backups, so it goes on paper.

  $ echo precious >a/1.txt && people "${bank[*]@Q}" <<'END'
  > answer "token CA. Ready" y; answer "PIN of CA:" wrong-pin
  > answer "token CA. Ready" y; answer "PIN of CA:" [exec cat pin]
  > answer "token BANK. Ready" y; answer "officer's PIN of BANK:" officer-pin; answer again: officer-pin
  > answer "new PIN of BANK:" bank-pin; answer again: bank-pni
  > answer "new PIN of BANK:" bank-pin; answer again: bank-pin
  > answer "the PIN of BANK:" bank-pin
  > answer "Custodian A to take" y; expect "never replaced"; exec rm a/1.txt; answer "Custodian A to take" y
  > answer "Custodian B to take" y; expect "No such file"; exec mkdir b; answer "Custodian B to take" y
  > answer "on paper instead" y; answer "Custodian C to copy" y; lassign [copy] first second
  > answer "first line" $first; answer "second line" [string repeat 0 44]; answer "second line" ""
  > copy; answer "second line" $second
  > answer "take away a/1.txt, b/2.txt" y; expect "End all the same"; exec mv b taken; send "n\r"
  > answer "take away" y
  > END
  $ grep -E 'entries differ|never replaced|differs|warning|strict home' screen
  the two entries differ
  a/1.txt already exists, and is never replaced
  group * differs from what was shown; to see it again, just press Enter
  bank is a strict home without partners, so it exchanges nothing yet; *
  $ { grep -E '  share [123]:' bank.edi && grep -A2 'at the end' bank.edi; } | cut -d'|' -f5
    share 1: for Custodian A, written to a/1.txt~
    share 2: for Custodian B, written to b/2.txt~
    share 3: for Custodian C, shown and typed back~
  at the end of this run~
    present: Custodian A; Custodian B; Custodian C; the CA's key officer; the bank's key officer~
    shares: too few of the plan's share files to open a backup could be read~
  $ ls K-share* 2>/dev/null || grep -Ff paper bank.edi
  [1]

The token is lost. The officer chooses too short a PIN, and later enters none. Of the two custodians
who type their shares, the second tries the first one's paper, then
a share of another backup, leaves out a group, and mistypes a digit in the first line.

  $ ediseal-keys generate OTHER -o other.req --backup-file o.backup --share o1 --share o2 --threshold 2 --home ca -q
  $ lost=(ediseal-keys ceremony "$plans/lost-token.toml" -o lost.edi -q --set id=BANK --set key=K
  >   --set "module=$module" --set label=NEW --set backup=K-a.backup)
  $ "${lost[@]/key=K/key=OTHER}" --set backup=o.backup --set first-share=o1 --set second-share=o2 --yes
  ediseal-keys: o.backup holds a key of CA, not of BANK
  [2]
  $ people "${lost[*]@Q}" <<'END'
  > proc lines {file} { split [exec grep -v {^#} $file] \n }
  > answer "token NEW. Ready" y; answer "officer's PIN of NEW:" officer-pin; answer again: officer-pin
  > answer "new PIN of NEW:" short; answer again: short
  > answer "token NEW. Ready" y; answer "officer's PIN of NEW:" officer-pin; answer again: officer-pin
  > answer "new PIN of NEW:" next-pin; answer again: next-pin; answer "the PIN of NEW:" ""
  > answer "token NEW. Ready" y; answer "the PIN of NEW:" next-pin
  > answer "first custodian" y; answer "Custodian 1" [join [lines paper]]
  > answer "second custodian" y; answer "Custodian 2" [join [lines paper]]; answer "Custodian 2" [join [lines o1]]
  > lassign [lines a/1.txt] first second
  > answer "Custodian 2" [string replace $first 0 0 7]
  > answer "second line" [string range $second 5 end]; answer "second line" $second
  > answer "first line again" $first
  > END
  $ grep -E '^(a |the )?share' screen && grep -E '  (share [123]|test signature):' lost.edi | cut -d'|' -f5
  share 3 has been given already; another is needed
  share 1 is of another backup
  a share has 88 digits, 44 on each line, and this has 40
  the share's check value is wrong
    share 3: of the first custodian, typed~
    share 1: of the second custodian, typed~
    test signature: good~

A copy for deciphering alone leaves the working copy able to sign.

  $ echo next-pin >new.pin && archived=(ediseal-keys restore K --archived --from-file K-a.backup --share a/1.txt --share paper --home bank)
  $ "${archived[@]}" --pin-file new.pin
  ediseal-keys: this token holds a working copy of K
  hint: *
  [2]
  $ "${archived[@]}" --token "pkcs11:token=CA?$module" --pin-file pin
  restored K as the archived copy, not extractable; its test signature is good
  $ ediseal-keys list --home bank --pin-file new.pin --json | jq -r '.keys[] | "\(.copy) \(.sign)"'
  working true

Someone gives up while a share is on the screen, first with Ctrl-C and then at the call for the next
custodian. The screen is wiped, and everyone is told what was left.

  $ plan() { printf '%s\n' 'version = 1' 'title = "A test"' 'values = { second = "B" }' \
  >   "token.ca = { label = 'CA', module = '$module${query:-}', custodian = 'the officer' }" \
  >   'home.ca = { path = "ca", id = "CA", token = "ca" }' 'transcript = { home = "ca" }' '[[step]]' "$@" >plan.toml; }
  $ plan 'ensure = "key"' 'home = "ca"' 'key = "G"' 'backup-files = ["g.backup"]' 'threshold = 2' \
  >   'shares = ["paper", "paper"]' 'custodians = ["A", "${second}"]' 'request = "g.req"'
  $ run='ediseal-keys ceremony plan.toml -o g.edi -q'
  $ login='answer "token CA. Ready" y; answer "PIN of CA:" [exec cat pin]'
  $ back='lassign [copy] first second; answer "first line" $first; answer "second line" $second'
  $ people "$run" <<<"$login"'; answer "A to copy" y; expect "press Enter"; send \003'; grep -c $'\e\\[?1049l' screen
  1
  $ people "$run" <<<"$login; answer {A to copy} y; $back; answer {B to copy} n"; grep -o 'the key G is unfinished.*void' screen
  the key G is unfinished, and can leave its token until the ceremony is run again; the shares handed out so far are void

Once the backup file exists, a later run cannot name another custodian.

  $ touch g.req && people "$run" <<<"$login; answer {A to copy} y; $back; answer {B to copy} y; $back"; grep -c 'g.req already exists' screen
  1
  $ rm g.req && people "$run --set second=C" <<<"$login"; grep -o 'g.backup was made.*' screen
  g.backup was made with other shares or custodians than these

A wrong PIN from a file is tried once. The CA's own key is revoked only by its name.

  $ rm g.edi.progress && echo wrong-pin >wrong.pin && revoked=('ensure = "revoked"' 'authority = "ca"' 'reference = "CA-000001"' 'reason = "lost"')
  $ query="&pin-source=$PWD/wrong.pin" plan "${revoked[@]}" && people "$run" <<<'answer "token CA. Ready" y'; grep -c Ready screen
  1
  $ plan "${revoked[@]}" && people "$run" <<<"$login; answer {OWN KEY} y; answer {type its name} y"; grep -o 'cancelled.*' screen
  cancelled: that is not the key's name, so nothing was revoked
