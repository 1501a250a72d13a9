"""`python -m lpsolve_cli` is the `lpsolve` command."""

from .cli.main import main

if __name__ == "__main__":
    main()
