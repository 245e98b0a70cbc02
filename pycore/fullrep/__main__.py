from fullrep.cli import main

raise SystemExit(main())
