namespace PyAst.Analysis.Imports;

/// <summary>The names of the modules that come with Python.</summary>
public static class StandardLibrary
{
    private const string Current = """
        __future__ _abc _aix_support _android_support _apple_support _ast _ast_unparse _asyncio _bisect _blake2 _bz2
        _codecs _codecs_cn _codecs_hk _codecs_iso2022 _codecs_jp _codecs_kr _codecs_tw _collections _collections_abc
        _colorize _compat_pickle _contextvars _csv _ctypes _curses _curses_panel _datetime _dbm _decimal _elementtree
        _frozen_importlib _frozen_importlib_external _functools _gdbm _hashlib _heapq _hmac _imp _interpchannels
        _interpqueues _interpreters _io _ios_support _json _locale _lsprof _lzma _markupbase _math_integer _md5
        _multibytecodec _multiprocessing _opcode _opcode_metadata _operator _osx_support _overlapped _pickle
        _posixshmem _posixsubprocess _py_abc _py_warnings _pydatetime _pydecimal _pyio _pylong _pyrepl _queue _random
        _remote_debugging _scproxy _sha1 _sha2 _sha3 _signal _sitebuiltins _socket _sqlite3 _sre _ssl _stat
        _statistics _string _strptime _struct _suggestions _symtable _sysconfig _thread _threading_local _tkinter
        _tokenize _tracemalloc _types _typing _uuid _warnings _weakref _weakrefset _winapi _wmi _zoneinfo _zstd abc
        annotationlib antigravity argparse array ast asyncio atexit base64 bdb binascii bisect builtins bz2 cProfile
        calendar cmath cmd code codecs codeop collections colorsys compileall compression concurrent configparser
        contextlib contextvars copy copyreg csv ctypes curses dataclasses datetime dbm decimal difflib dis doctest
        email encodings ensurepip enum errno faulthandler fcntl filecmp fileinput fnmatch fractions ftplib functools
        gc genericpath getopt getpass gettext glob graphlib grp gzip hashlib heapq hmac html http idlelib imaplib
        importlib inspect io ipaddress itertools json keyword linecache locale logging lzma mailbox marshal math
        mimetypes mmap modulefinder msvcrt multiprocessing netrc nt ntpath nturl2path numbers opcode operator optparse
        os pathlib pdb pickle pickletools pkgutil platform plistlib poplib posix posixpath pprint profile profiling
        pstats pty pwd py_compile pyclbr pydoc pydoc_data pyexpat queue quopri random re readline reprlib resource
        rlcompleter runpy sched secrets select selectors shelve shlex shutil signal site smtplib socket socketserver
        sqlite3 ssl stat statistics string stringprep struct subprocess symtable sys sysconfig syslog tabnanny tarfile
        tempfile termios textwrap this threading time timeit tkinter token tokenize tomllib trace traceback
        tracemalloc tty turtle turtledemo types typing unicodedata unittest urllib uuid venv warnings wave weakref
        webbrowser winreg winsound wsgiref xml xmlrpc zipapp zipfile zipimport zlib zoneinfo
        """;

    private const string Removed = """
        _dummy_thread aifc asynchat asyncore audioop binhex cgi cgitb chunk crypt distutils dummy_threading formatter
        fpectl imghdr imp lib2to3 macpath mailcap msilib nis nntplib ossaudiodev parser pipes smtpd sndhdr spwd
        sre_compile sre_constants sre_parse sunau symbol telnetlib uu xdrlib
        """;

    /// <summary>Each package, with a colon, and then the public modules in it.</summary>
    private const string Packages = """
        asyncio: base_events base_futures base_subprocess base_tasks constants coroutines events exceptions
        format_helpers futures graph locks log mixins proactor_events protocols queues runners selector_events
        sslproto staggered streams subprocess taskgroups tasks threads timeouts tools transports trsock unix_events
        windows_events windows_utils collections: abc compression: bz2 gzip lzma zlib zstd concurrent.futures:
        interpreter process thread concurrent: futures interpreters ctypes.macholib: dyld dylib framework ctypes:
        macholib util wintypes curses: ascii has_key panel textpad dbm: dumb gnu ndbm sqlite3 email.mime: application
        audio base image message multipart nonmultipart text email: base64mime charset contentmanager encoders errors
        feedparser generator header headerregistry iterators message mime parser policy quoprimime utils html:
        entities parser http: client cookiejar cookies server importlib.metadata: diagnose importlib.resources: abc
        readers simple importlib: abc machinery metadata readers resources simple util json: decoder encoder scanner
        tool logging: config handlers multiprocessing.dummy: connection multiprocessing: connection context dummy
        forkserver heap managers pool popen_fork popen_forkserver popen_spawn_posix popen_spawn_win32 process queues
        reduction resource_sharer resource_tracker shared_memory sharedctypes spawn synchronize util os: path pathlib:
        types profiling: sampling tracing pydoc_data: module_docs topics sqlite3: dbapi2 dump string: templatelib
        tkinter: colorchooser commondialog constants dialog dnd filedialog font messagebox scrolledtext simpledialog
        ttk unittest: async_case case loader main mock result runner signals suite util urllib: error parse request
        response robotparser wsgiref: handlers headers simple_server types util validate xml.dom: NodeFilter domreg
        expatbuilder minicompat minidom pulldom xmlbuilder xml.etree: ElementInclude ElementPath ElementTree
        cElementTree xml.parsers: expat xml.sax: expatreader handler saxutils xmlreader xml: dom etree parsers sax
        utils xmlrpc: client server
        """;

    private static readonly HashSet<string> Modules = [.. Words(Current)], Former = [.. Words(Removed)];
    private static readonly HashSet<string> Submodules = [.. ReadPackages()];

    /// <summary>Whether a top-level module is in Python 3.15's <c>sys.stdlib_module_names</c>.</summary>
    public static bool Contains(string name) => Modules.Contains(name);

    /// <summary>Whether a top-level module came with any Python 3.</summary>
    internal static bool EverHad(string name) => Modules.Contains(name) || Former.Contains(name);

    /// <summary>Whether a dotted name is a module, as <c>unittest.mock</c> is. Null if that is not known.</summary>
    internal static bool? IsSubmodule(string name) =>
        Submodules.Contains(name) ? true
        : Modules.Contains(ImportedName.TopPackage(name)) && !name.Contains("._")
            && ImportedName.TopPackage(name) is not ("encodings" or "idlelib" or "profiling" or "turtledemo") ? false
        : null;

    private static string[] Words(string text) => text.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    private static IEnumerable<string> ReadPackages()
    {
        string package = "";
        foreach (string word in Words(Packages))
        {
            if (word is [.., ':'])
                package = word[..^1];
            else
                yield return $"{package}.{word}";
        }
    }
}
