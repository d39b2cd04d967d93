Certificates that were written from the standards' tables, by a program that shares no code with ours.

  $ need_samples && iso=$samples/conformance/iso && w94=$samples/conformance/94w
  $ weak=(--profile iso-2002 --hash md5 --padding raw --min-key-bits 512)
  $ ediseal init --home bank --id BANK --no-token -q && bank partner add PAYER "${weak[@]}" -q 2>/dev/null
  $ trust bank $iso/own.crt "${weak[@]}" 2>/dev/null
  $ for name in e2-date-931215 b2-issuer-by-key-name e2-owner-by-name; do codes bank verify $iso/$name.edi; done
  codes 0
  codes 0
  codes 13
  [1]

An owner that has only a name signs for a partner once its certificate is pinned.

  $ grep -o "USC.*'BGM" $iso/e2-owner-by-name.edi | sed 's/BGM$//' | tr -d '\n' >smith.crt
  $ bank partner set PAYER --certificates "$(fingerprint smith.crt)" -q 2>/dev/null && codes bank verify $iso/e2-owner-by-name.edi
  codes 0

94W.

  $ bank partner add PAYER --force --profile cnb-1996 -q 2>/dev/null && trust bank $w94/root.crt --profile cnb-1996 2>/dev/null
  $ codes bank verify $w94/rights-A0xXXXX.edi && codes bank verify $w94/cert-s505-reordered.edi
  codes 0
  codes 0
  $ bank cert import $w94/x5.crl -q && codes bank verify $w94/cleared-5.edi
  codes 8
  [1]
  $ bank cert import $w94/y5.crt -q && codes bank verify $w94/cleared-5.edi
  codes 0
