# Read after GMP's own Makefile. Builds its integers and fractions by its own rules for plain objects,
# which skips libtool, and leaves out floats, formatted I/O and random numbers.

QUICK_OWN := $(patsubst %.lo,%.o,$(am_libgmp_la_OBJECTS) $(TAL_OBJECT))
QUICK_PARTS := $(patsubst %.lo,%.o,$(MPN_OBJECTS) $(mpn_objs_in_libgmp) $(MPZ_OBJECTS) \
	$(MPQ_OBJECTS))

$(QUICK_OWN): $(BUILT_SOURCES)

quick-%: $(BUILT_SOURCES)
	$(MAKE) -C $* $(notdir $(filter $*/%,$(QUICK_PARTS)))

quick.a: $(QUICK_OWN) quick-mpn quick-mpz quick-mpq
	$(AR) qcs $@ $(QUICK_OWN) $(QUICK_PARTS)
