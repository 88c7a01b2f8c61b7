import io
import tarfile
import zipfile

import pytest

from ringspell_loaders.sources.archive import Archive


@pytest.fixture
def make_archive(tmp_path):
    """Pack {name: text or bytes} as a wheel or a source distribution, as the file's name says."""

    def make(files, name="sample-1.0-py3-none-any.whl"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        files = {key: data.encode() if isinstance(data, str) else data for key, data in files.items()}
        if path.suffix == ".whl":
            with zipfile.ZipFile(path, "w") as wheel:
                for key, data in files.items():
                    wheel.writestr(key, data)
        else:
            with tarfile.open(path, "w:gz") as sdist:
                for key, data in files.items():
                    member = tarfile.TarInfo(f"{path.name.removesuffix('.tar.gz')}/{key}")
                    member.size = len(data)
                    sdist.addfile(member, io.BytesIO(data))
        return Archive(path)

    return make
