The Debian packages, unpacked outside the checkout.

  $ cpack --config "$EDISEAL_BUILD/CPackConfig.cmake" -B . &>log && for deb in *.deb; do dpkg -x "$deb" root; done
  $ PATH=$PWD/root/usr/bin:$PATH && new_world && payer sign pay.edi -o - -q | bank verify - -q && type -P ediseal
  */root/usr/bin/ediseal

Each library that a program names, or loads later, is in a package that it depends on.

  $ check() {
  >   depends=$(dpkg-deb -f "$1"_*.deb Depends | tr -d ,) && for library in libpq.so.5 $(readelf -d "${@:2}" | grep -o '\[lib.*\]' | tr -d '[]' | sort -u); do
  >     package=$(dpkg -S "*-gnu/$library" | head -n 1 | cut -d: -f1) && grep -qwF "$package" <<<"$depends" || echo "$1: $library is missing"
  >   done
  > }
  $ check ediseal root/usr/bin/ediseal{,-keys,-ca} && check ediseal-desk root/usr/bin/ediseal-desk
  ediseal-desk: libpq.so.5 is missing

The desk has that from the package ediseal. Only the desk needs Qt.

  $ dpkg-deb -f ediseal-desk_*.deb Depends | grep -o 'ediseal (=' && ! dpkg-deb -f ediseal_*.deb Depends | grep -i qt
  ediseal (=
  $ dpkg -c ediseal-desk_*.deb | grep -o '[^/]*$' | xargs && ediseal-desk --version
  ediseal-desk ediseal-desk.desktop desk_cs.qm desk_uk.qm ediseal-desk.svg
  ediseal-desk *

The package replaces that of release dc09977. It has no file in a home or a spool, and no script that
runs after its removal, so an upgrade leaves both as they are.

  $ version=$(dpkg-deb -f ediseal_*.deb Version) && dpkg --compare-versions "$version" gt 0.1.0 && [[ $(ediseal --version) == "ediseal $version" ]]
  $ ls root && dpkg-deb --ctrl-tarfile ediseal_*.deb | tar t | sort | xargs
  usr
  ./control ./md5sums ./postinst ./prerm

The man pages, the completion and the service.

  $ for page in root/usr/share/man/man1/*; do zcat "$page" | groff -man -Tascii -ww -P-cbou | grep -c '^NAME'; done | xargs
  1 1 1
  $ source root/usr/share/bash-completion/completions/ediseal
  $ offered() { COMP_WORDS=(ediseal "$@") COMP_CWORD=$# && _ediseal ediseal "${!#}" && echo "${COMPREPLY[*]}"; }
  $ offered se && offered --home h cert tr && offered cert check x.cer --li
  send serve
  trust
  --lint --lists
  $ mkdir root/etc && systemd-sysusers --root="$PWD/root" --dry-run 2>&1 | grep -c "Creating user 'ediseal'" && ls root/usr/lib/systemd/system
  1
  ediseal.service
  $ ls root/usr/share/polkit-1/rules.d
  60-ediseal.rules
