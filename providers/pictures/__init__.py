"""Pictures that carry their own captions: the XMP, IPTC and Exif in their files."""
