//! Tells an executable from any other file by its header. Permissions say nothing: a script has the same, and so has
//! every file on a memory stick.

use std::fs::File;

use object::read::elf::{Dyn, FileHeader, ProgramHeader};
use object::read::macho::MachHeader;
use object::read::pe::ImageNtHeaders;
use object::{Endianness, FileKind, LittleEndian, ReadCache, ReadRef, Result, elf, macho, pe};

/// Whether `file` is a 64-bit program, as those of honkc are. An object file or a library is not.
pub fn is_executable(file: File) -> bool {
    is_program(&ReadCache::new(file))
}

fn is_program<'a>(data: impl ReadRef<'a>) -> bool {
    let verdict = match FileKind::parse(data) {
        Ok(FileKind::Elf64) => is_elf_program(data),
        Ok(FileKind::MachO64) => is_mach_program(data),
        Ok(FileKind::Pe64) => is_pe_program(data),
        _ => Ok(false),
    };
    verdict.unwrap_or(false)
}

fn is_elf_program<'a>(data: impl ReadRef<'a>) -> Result<bool> {
    let header = elf::FileHeader64::<Endianness>::parse(data)?;
    let endian = header.endian()?;
    if header.e_type(endian) != elf::ET_DYN {
        return Ok(header.e_type(endian) == elf::ET_EXEC);
    }
    // A position-independent program has the type of a library. Most linkers mark it. Failing that, it names its
    // loader, as only a few libraries do, and those have a library's name.
    let (mut is_marked, mut has_loader, mut has_library_name) = (false, false, false);
    for segment in header.program_headers(endian, data)? {
        has_loader |= segment.p_type(endian) == elf::PT_INTERP;
        for entry in segment.dynamic(endian, data)?.unwrap_or_default() {
            is_marked |= entry.tag(endian) == elf::DT_FLAGS_1 && entry.val(endian) & u64::from(elf::DF_1_PIE) != 0;
            has_library_name |= entry.tag(endian) == elf::DT_SONAME;
        }
    }
    Ok(is_marked || (has_loader && !has_library_name))
}

fn is_mach_program<'a>(data: impl ReadRef<'a>) -> Result<bool> {
    let header = macho::MachHeader64::<Endianness>::parse(data, 0)?;
    Ok(header.filetype(header.endian()?) == macho::MH_EXECUTE)
}

fn is_pe_program<'a>(data: impl ReadRef<'a>) -> Result<bool> {
    let mut offset = pe::ImageDosHeader::parse(data)?.nt_headers_offset().into();
    let (headers, _) = pe::ImageNtHeaders64::parse(data, &mut offset)?;
    let flags = headers.file_header().characteristics.get(LittleEndian);
    Ok(flags & pe::IMAGE_FILE_EXECUTABLE_IMAGE != 0 && flags & pe::IMAGE_FILE_DLL == 0)
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    /// Judges a file of zeros that has these bytes at these offsets.
    fn judge(fields: &[(usize, &[u8])]) -> bool {
        let mut bytes = [0; 512];
        for (offset, field) in fields {
            bytes[*offset..][..field.len()].copy_from_slice(field);
        }
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(&bytes).unwrap();
        is_executable(file)
    }

    #[test]
    fn a_program_of_this_platform_is_recognised() {
        assert!(is_executable(File::open(std::env::current_exe().unwrap()).unwrap()));
    }

    #[test]
    fn a_mach_o_program_is_told_from_a_library_and_an_object() {
        for (kind, expected) in [(macho::MH_EXECUTE, true), (macho::MH_DYLIB, false), (macho::MH_OBJECT, false)] {
            assert_eq!(judge(&[(0, &macho::MH_MAGIC_64.to_le_bytes()), (12, &kind.to_le_bytes())]), expected);
        }
    }

    #[test]
    fn a_pe_program_is_told_from_a_library() {
        let program = pe::IMAGE_FILE_EXECUTABLE_IMAGE;
        for (flags, expected) in [(program, true), (program | pe::IMAGE_FILE_DLL, false), (0, false)] {
            let magic = pe::IMAGE_NT_OPTIONAL_HDR64_MAGIC.to_le_bytes();
            let fields: [(_, &[u8]); _] =
                [(0, b"MZ"), (60, &[64]), (64, b"PE"), (84, &[240]), (86, &flags.to_le_bytes()), (88, &magic)];
            assert_eq!(judge(&fields), expected);
        }
    }

    #[test]
    fn a_signature_alone_is_not_enough() {
        assert!(!judge(&[(0, b"MZ is how these notes begin")]));
        assert!(!judge(&[(0, b"\x7fELF\x02\x01\x01")]));
    }
}
