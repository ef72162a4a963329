# The benchmark. BENCH=ratios or BENCH=growth runs one half of it.

.PHONY: bench

bench:
	@.build/need install build bench
	@$(PARALLEL) all
	@$(RUN_PYTHON) tests/bench/bench.py $(BENCH)
