# See docs/installing.md.

BINDIR := $(PREFIX)/bin
SHAREDIR := $(PREFIX)/share
SAMPLES := $(wildcard data/*.vtk data/*.png)
RELEASE := vtkshot-$(VERSION)

INSTALLED := $(addprefix $(BINDIR)/,vtkshot $(PROJECTS)) \
    $(addprefix $(LIBDIR)/,libvtkshot.a $(SHARED) $(SONAME) $(SHARED_FILE) pkgconfig/vtkshot.pc) \
    $(PREFIX)/include/vtkshot.h $(SHAREDIR)/man/man1/vtkshot.1 \
    $(SHAREDIR)/bash-completion/completions/vtkshot $(SAMPLES:data/%=$(SHAREDIR)/vtkshot/%)

.PHONY: install uninstall dist deb

# The manual page is the program's own help, so that the two cannot drift apart.
$(BUILD)/vtkshot.1: $(BUILD)/vtkshot packaging/manual.sh
	$(call show,MAN) packaging/manual.sh $(BUILD)/vtkshot $(VERSION) >$@

# A system-wide library is found at run time only once the loader's cache knows of it.
refresh_loader = @if [ -z '$(DESTDIR)' ] && [ "$$(id -u)" = 0 ] && command -v ldconfig >/dev/null; then ldconfig || true; fi

install: all $(BUILD)/vtkshot.1
	install -d '$(DESTDIR)$(BINDIR)' '$(DESTDIR)$(LIBDIR)/pkgconfig' '$(DESTDIR)$(SHAREDIR)/vtkshot' \
	    '$(DESTDIR)$(PREFIX)/include' '$(DESTDIR)$(SHAREDIR)/man/man1' '$(DESTDIR)$(SHAREDIR)/bash-completion/completions'
	install -m 755 $(PROGRAMS) '$(DESTDIR)$(BINDIR)'
	install -m 644 $(BUILD)/libvtkshot.a '$(DESTDIR)$(LIBDIR)'
	install -m 644 $(BUILD)/$(SHARED) '$(DESTDIR)$(LIBDIR)/$(SHARED_FILE)'
	ln -sf $(SHARED_FILE) '$(DESTDIR)$(LIBDIR)/$(SONAME)'
	ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/$(SHARED)'
	sed -e 's|@PREFIX@|$(PREFIX)|' -e 's|@LIBDIR@|$(patsubst $(PREFIX)/%,$${prefix}/%,$(LIBDIR))|' \
	    -e 's|@VERSION@|$(VERSION)|' -e 's|@LIBS@|$(LIBS)|' packaging/vtkshot.pc.in >$(BUILD)/vtkshot.pc
	install -m 644 $(BUILD)/vtkshot.pc '$(DESTDIR)$(LIBDIR)/pkgconfig'
	install -m 644 include/vtkshot.h '$(DESTDIR)$(PREFIX)/include/vtkshot.h'
	install -m 644 $(BUILD)/vtkshot.1 '$(DESTDIR)$(SHAREDIR)/man/man1/vtkshot.1'
	install -m 644 packaging/completion.bash '$(DESTDIR)$(SHAREDIR)/bash-completion/completions/vtkshot'
	install -m 644 $(SAMPLES) '$(DESTDIR)$(SHAREDIR)/vtkshot'
	$(refresh_loader)

uninstall:
	rm -f $(foreach file,$(INSTALLED),'$(DESTDIR)$(file)')
	rmdir '$(DESTDIR)$(SHAREDIR)/vtkshot' 2>/dev/null || true
	$(refresh_loader)

DISTRIBUTED := Makefile pyproject.toml setup.py README.md CHANGELOG.md bootstrap.sh .ci .clang-format .clang-tidy .github .gitattributes .gitignore \
    $(sort $(LIBRARY_FOLDERS) $(PROJECTS) batch bench cli course data docs examples include packaging python tests)

dist:
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/$(RELEASE).tar.gz --transform 's|^|$(RELEASE)/|' --exclude=__pycache__ \
	    --sort=name --owner=0 --group=0 --numeric-owner $(DISTRIBUTED)

deb: all
	rm -rf $(BUILD)/deb
	$(MAKE) install DESTDIR='$(abspath $(BUILD))/deb/debian/vtkshot' PREFIX=/usr LIBDIR=/usr/lib/$$(dpkg-architecture -qDEB_HOST_MULTIARCH)
	packaging/deb.sh $(BUILD) $(VERSION)
