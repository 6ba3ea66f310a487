import pytest

from outside import run
from platforms import BUILD
from support import Database


@pytest.fixture
def db():
    return Database.open()


@pytest.fixture
def install(tmp_path, db):
    """Installs tarballs in a new project outside the checkout, with no registry."""
    def project_with(*names, options=()):
        (tmp_path / "package.json").write_text("{}")
        tarballs = [BUILD / "npm" / f"{name}-{db.call('tree_version')}.tgz" for name in names]
        run("npm", "install", "--offline", "--no-audit", "--no-fund", *options, *tarballs,
            cwd=tmp_path)
        return tmp_path
    return project_with
