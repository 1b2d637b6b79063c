// Packs anyframe, installs it outside the checkout, and uses it there. The git URL gives the last commit.
import "./installs.ts";
import "./modules.ts";
import "./types.ts";
import "./library.ts";
import "./bundles.ts";
