from transforms.formats.format import Format

FORMATS: tuple[Format, ...] = ()
