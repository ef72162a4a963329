# The HTML player has no build step, but `make lint` checks its types and its style.

PLAYER_SCRIPTS := $(sort $(wildcard assets/player/*.js))

.PHONY: lint-player

lint: lint-player

lint-player:
	@.build/need install lint
	tsc --allowJs --checkJs --strict --noImplicitReturns --noEmit --skipLibCheck --typeRoots assets/player \
	  --target es2019 --lib es2019,dom $(PLAYER_SCRIPTS)
	NODE_PATH=/usr/share/nodejs eslint --format unix --no-eslintrc --config .build/eslint.json \
	  $(PLAYER_SCRIPTS)
