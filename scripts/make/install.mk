# Installation, the tarball and the Debian package.

PREFIX ?= /usr/local
LIBDIR = $(PREFIX)/lib
# Where python3 looks for packages under PREFIX, if it does; else Debian's place for every version.
PYTHONDIR = $(or $(shell [ '$(PREFIX)' = /usr ] || \
	python3 -c 'import site; print(*site.getsitepackages(), sep="\n")' 2>/dev/null | \
	grep -m 1 -F '$(PREFIX)/lib/'),$(PREFIX)/lib/python3/dist-packages)
DATADIR = $(PREFIX)/share/cgbench
DOCDIR = $(PREFIX)/share/doc/cgbench
MANUAL = $(PREFIX)/share/man/man1/cgbench.1
COMPLETION = $(PREFIX)/share/bash-completion/completions/cgbench

HEADERS := $(wildcard include/*.h)
CONFIGS := $(wildcard configs/*.ini)
TABLES := $(wildcard results/published/*)
DISTRIBUTED := Makefile README.md .clang-format .clang-tidy .gitignore configs docs examples \
	include problems scripts src tests results/published results/reproduced \
	$(wildcard results/league/*.*)
# The manual and what it links to. Each keeps its path under DOCDIR, so that the links hold.
DOCUMENTS = $(shell find README.md docs configs examples include $(filter results/%,$(DISTRIBUTED)) \
	-type f ! -name '*.so' ! -name '*.o' ! -name '*.pyc')

# $(call at,PATH) is the installed PATH, quoted for the shell.
at = '$(DESTDIR)$1'
each_at = $(foreach file,$(notdir $2),$(call at,$1/$(file)))

.PHONY: install install-docs install-library uninstall dist deb check-install check-bare check-cluster

install: $(PROGRAM) install-docs install-library ## install under PREFIX (default /usr/local), inside DESTDIR
	install -D -t $(call at,$(PREFIX)/bin) $(PROGRAM) scripts/cgbench-slurm
	install -D -m 644 -t $(call at,$(DATADIR)/configs) $(CONFIGS)
	install -D -m 644 -t $(call at,$(DATADIR)/published) $(TABLES)
	sed -i 's|= \.\./results/published/|= ../published/|' $(call each_at,$(DATADIR)/configs,$(CONFIGS))
	install -D -m 644 scripts/packaging/cgbench.bash $(call at,$(COMPLETION))
	install -D -m 644 scripts/packaging/cgbench.1 $(call at,$(MANUAL))
	sed -i 's|@VERSION@|$(VERSION)|; s|@DATADIR@|$(DATADIR)|g; s|@DOCDIR@|$(DOCDIR)|' \
		$(call at,$(MANUAL))

# Outside /usr the loader may not know LIBDIR, so pkg-config has programs remember it.
RPATH = $(if $(filter /usr,$(PREFIX)),,-Wl,-rpath,$${libdir})

install-library: library
	install -D -m 644 -t $(call at,$(PREFIX)/include) $(HEADERS)
	install -D -m 644 -t $(call at,$(LIBDIR)) $(BUILD)/libcgbench.a $(BUILD)/$(SONAME)
	ln -sf $(SONAME) $(call at,$(LIBDIR)/libcgbench.so)
	install -D -m 644 scripts/packaging/cgbench.pc.in $(call at,$(LIBDIR)/pkgconfig/cgbench.pc)
	@sed -i -e 's|@VERSION@|$(VERSION)|; s|@RPATH@|$(RPATH)|; s|@CORE_LIBRARIES@|$(CORE_LIBRARIES)|' \
		-e "s|@INCLUDE_FROM_LIB@|$$(realpath -ms --relative-to='$(LIBDIR)' '$(PREFIX)/include')|" \
		$(call at,$(LIBDIR)/pkgconfig/cgbench.pc)
	install -D -m 644 -t $(call at,$(PYTHONDIR)/cgbench) $(PYTHON_PACKAGE)/__init__.py
	install -m 644 /dev/null $(call at,$(PYTHONDIR)/cgbench/py.typed)
	ln -sfr $(call at,$(LIBDIR)/$(SONAME)) $(call at,$(PYTHONDIR)/cgbench/$(SONAME))

install-docs:
	@for file in $(DOCUMENTS); do install -D -m 644 "$$file" $(call at,$(DOCDIR))/"$$file" || exit; done

uninstall: ## remove what `make install` put there, and nothing else
	rm -f $(call each_at,$(PREFIX)/bin,cgbench cgbench-slurm) $(call at,$(MANUAL)) \
		$(call each_at,$(PREFIX)/include,$(HEADERS)) $(call at,$(COMPLETION)) \
		$(call each_at,$(LIBDIR),libcgbench.a libcgbench.so $(SONAME)) \
		$(call at,$(LIBDIR)/pkgconfig/cgbench.pc) \
		$(call each_at,$(PYTHONDIR)/cgbench,__init__.py py.typed $(SONAME)) \
		$(call at,$(PYTHONDIR)/cgbench/__pycache__)/__init__.*.pyc
	@rm -f $(call each_at,$(DATADIR)/configs,$(CONFIGS)) \
		$(call each_at,$(DATADIR)/published,$(TABLES)) \
		$(foreach file,$(DOCUMENTS),$(call at,$(DOCDIR)/$(file)))
	@for folder in $(call at,$(DATADIR)) $(call at,$(DOCDIR)) $(call at,$(PYTHONDIR)/cgbench); do \
		[ ! -d "$$folder" ] || find "$$folder" -depth -type d -empty -delete; done

dist: ## make cgbench-VERSION.tar.gz
	tar --create --gzip --file=cgbench-$(VERSION).tar.gz --sort=name --owner=0 --group=0 \
		--exclude='*.so' --exclude='*.o' --exclude=__pycache__ \
		--transform='s|^|cgbench-$(VERSION)/|' $(DISTRIBUTED)

deb: $(PROGRAM) library ## make cgbench_VERSION_ARCHITECTURE.deb
	@scripts/packages.sh check deb
	rm -rf $(BUILD)/deb
	@$(MAKE) --no-print-directory install PREFIX=/usr DESTDIR=$(BUILD)/deb
	scripts/packaging/make-deb.sh $(BUILD)/deb $(VERSION) .

check-install: ## install from the tarball and the package, and run them elsewhere
	@scripts/packages.sh install build plots scripts deb installing
	@$(MAKE) --no-print-directory dist
	tests/install.sh cgbench-$(VERSION).tar.gz

check-bare: ## run the README's commands in a fresh clone on a bare Debian system; needs root
	@scripts/packages.sh install bare
	tests/bare-system.sh

check-cluster: ## split an experiment with GNU parallel and with Slurm; needs root or sudo
	@scripts/packages.sh install build plots cluster
	@$(MAKE) $(SUBMAKE_FLAGS) all
	tests/cluster.sh
