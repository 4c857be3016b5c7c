"""What is known of the pictures. All of it can be fetched and worked out again."""
