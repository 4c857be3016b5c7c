"""Pictures that carry their own captions: the XMP, IPTC and Exif in JPEG and TIFF files."""
